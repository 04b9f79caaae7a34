// What passes between the page and its workers. The other end is app/web.

import type { Frame, Panels, Trial } from './view.ts';

export type LinkFields = [key: string, value: string][];

/** The Tool of core, by its numbers. */
export const Tool = { none: 0, plantRed: 1, plantGreen: 2, erase: 3 } as const;
export type Tool = (typeof Tool)[keyof typeof Tool];

/** For the worker that plays. */
export type Command =
  | { type: 'start'; playlist: string }
  | { type: 'frame' | 'restart' | 'replay' | 'newRun' | 'startOver' | 'explore' | 'undo' | 'pin' }
  | { type: 'saveRun' | 'saveLesson' | 'saveLink' | 'forgetRows' }
  | { type: 'play' | 'showAll' | 'coverage'; on: boolean }
  | { type: 'lesson' | 'predict' | 'try' | 'unpin' | 'visit'; index: number }
  | { type: 'speed'; step: number }
  | { type: 'seek'; time: number }
  | { type: 'layout'; layout: number }
  | { type: 'set'; key: string; text: string; continues: boolean }
  | { type: 'touch'; tool: Tool; dimers: number; x: number; y: number; continues: boolean }
  | { type: 'ask'; trial: Trial }
  | { type: 'link'; fields: LinkFields }
  | { type: 'open'; name: string };

/** From one worker to another. The page passes them on as they are. */
export type Relayed =
  | { type: 'sample' | 'estimates'; turn: number }
  | { type: 'trial' | 'endTrial' | 'trialAnswer' | 'trialRow' | 'trialPath' | 'trialEnded' };

/** For the page. */
export type Report =
  | { type: 'started'; title: string; titles: string[]; recordHeader: string }
  | { type: 'view'; frame: Frame; panels?: Panels }
  | { type: 'notice'; text: string }
  | { type: 'rows'; lines: string[] }
  | { type: 'file'; name: string }
  | { type: 'link'; fields: LinkFields }
  | { type: 'crashed'; text: string };

/** For worker.ts itself. The bytes of `load` are the WebAssembly program. */
export type Order = { type: 'load' } | { type: 'rest'; on: boolean };

export type Bytes = Uint8Array<ArrayBuffer>;

export interface Parcel<Message> {
  message: Message;
  bytes: Bytes;
}
