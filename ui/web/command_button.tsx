import type { ComponentChildren, JSX } from 'preact';
import { useSend } from './hooks.ts';
import type { Command } from './messages.ts';

interface Props {
  /** Without one, the button is disabled. */
  command: Command | undefined;
  look?: 'primary' | 'quiet' | 'link';
  title?: string;
  pressed?: boolean;
  children: ComponentChildren;
}

export function CommandButton({ command, look, title, pressed, children }: Props): JSX.Element {
  const send = useSend();
  return (
    <button
      class={look}
      title={title}
      aria-pressed={pressed}
      disabled={!command}
      onClick={() => {
        if (command) send(command);
      }}
    >
      {children}
    </button>
  );
}
