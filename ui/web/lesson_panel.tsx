import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { CommandButton } from './command_button.tsx';
import { useSend } from './hooks.ts';
import type { Command } from './messages.ts';
import type { Lesson } from './view.ts';

function turnTo(index: number | undefined): Command | undefined {
  return index === undefined ? undefined : { type: 'lesson', index };
}

function Card({ lesson }: { lesson: Lesson }): JSX.Element {
  const [heading, ...lines] = lesson.card;
  const answers = lesson.answers.length > 0 ? lesson.answers : ['Find Out'];
  return (
    <div id="verdict" class={lesson.stage} aria-live="polite">
      {heading !== undefined && <h3>{heading}</h3>}
      {lines.map((line) => (
        <p>{line}</p>
      ))}
      {lesson.stage === 'asking' && (
        <div class="buttons">
          {answers.map((answer, index) => (
            <CommandButton command={{ type: 'predict', index }}>{answer}</CommandButton>
          ))}
        </div>
      )}
      {lesson.stage === 'ended' && (
        <div class="buttons">
          <CommandButton command={{ type: 'replay' }}>Replay</CommandButton>
          <CommandButton command={{ type: 'newRun' }}>New Run</CommandButton>
          {lesson.next !== undefined && (
            <CommandButton command={turnTo(lesson.next)}>Next Lesson</CommandButton>
          )}
        </div>
      )}
    </div>
  );
}

export function LessonPanel({ lesson, titles }: { lesson: Lesson; titles: string[] }): JSX.Element {
  const send = useSend();
  const element = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    element.current?.parentElement?.scrollTo(0, 0);
  }, [lesson.title, lesson.stage]);
  return (
    <section ref={element} id="lesson" aria-label="Lesson">
      <header>
        <h2>{lesson.heading}</h2>
        <CommandButton look="quiet" command={turnTo(lesson.previous)}>
          ‹ Previous
        </CommandButton>
        <CommandButton look="quiet" command={turnTo(lesson.next)}>
          Next ›
        </CommandButton>
      </header>
      <select
        aria-label="Choose a lesson"
        value={lesson.isExploration ? 'explore' : String(lesson.place ?? 'other')}
        onChange={({ currentTarget: { value } }) => {
          send(
            value === 'explore' ? { type: 'explore' } : { type: 'lesson', index: Number(value) },
          );
        }}
      >
        {titles.map((title, index) => (
          <option value={String(index)}>{title}</option>
        ))}
        <option value="explore">Free exploration</option>
        {lesson.place === undefined && !lesson.isExploration && (
          <option value="other">{lesson.title}</option>
        )}
      </select>
      <p>{lesson.introduction}</p>
      <Card lesson={lesson} />
      {lesson.task && (
        <p>
          <strong>Your task.</strong> {lesson.task}
        </p>
      )}
    </section>
  );
}

export function Remarks({ lesson }: { lesson: Lesson }): JSX.Element {
  return (
    <section id="remarks">
      {lesson.toNotice.length > 0 && <h3>Things to notice</h3>}
      {lesson.toNotice.map((line) => (
        <p>{line}</p>
      ))}
      {lesson.toTry.length > 0 && <h3>Things to try</h3>}
      {lesson.toTry.map(({ text, isLink }, index) =>
        isLink ? (
          <CommandButton look="link" command={{ type: 'try', index }}>
            {text}
          </CommandButton>
        ) : (
          <p>{text}</p>
        ),
      )}
      {lesson.isChanged && (
        <CommandButton look="link" command={{ type: 'startOver' }}>
          ↺ Back to the lesson as it was
        </CommandButton>
      )}
    </section>
  );
}
