import { createContext, type RefObject } from 'preact';
import { useContext, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Send } from './workers.ts';

export const SendContext = createContext<Send>(() => undefined);

export function useSend(): Send {
  return useContext(SendContext);
}

/** An element's size in CSS pixels. Asking the element itself would force a layout each frame. */
export function useSize(element: RefObject<Element | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      if (entry) setSize({ width: entry.contentRect.width, height: entry.contentRect.height });
    });
    if (element.current) observer.observe(element.current);
    return () => {
      observer.disconnect();
    };
  }, [element]);
  return size;
}

/**
 * For a slider, whose value comes back from a worker a little late. It holds what the user has set
 * for a moment. Its second part says whether a change continues a drag.
 */
export function useHeld(value: number): [shown: number, hold: (wanted: number) => boolean] {
  const [held, setHeld] = useState<number>();
  const timer = useRef<ReturnType<typeof setTimeout> | undefined>(undefined);
  const hold = (wanted: number): boolean => {
    const continues = timer.current !== undefined;
    clearTimeout(timer.current);
    timer.current = setTimeout(() => {
      timer.current = undefined;
      setHeld(undefined);
    }, 700);
    setHeld(wanted);
    return continues;
  };
  return [held ?? value, hold];
}
