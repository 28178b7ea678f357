import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Icon } from "../ui/Icon.tsx";

export type Speed = "slow" | "brisk" | "fast";

const PAUSE_MS: Record<Speed, number> = { slow: 1300, brisk: 350, fast: 60 };

export interface Playback {
  playing: boolean;
  speed: Speed;
}

interface Props {
  playback: Playback;
  onPlayback: (playback: Playback) => void;
  /** One beat of playing. */
  onBeat: () => void;
  /** Buttons that advance by hand; each also pauses. */
  buttons: [label: string, advance: () => void][];
  children: ComponentChildren;
}

/** Stepping and playing. Nothing plays until the viewer asks for it. */
export function Transport({ playback, onPlayback, onBeat, buttons, children }: Props) {
  const { playing, speed } = playback;
  const beat = useRef(onBeat);
  beat.current = onBeat;
  useEffect(() => {
    if (!playing) return;
    const timer = setInterval(() => document.hidden || beat.current(), PAUSE_MS[speed]);
    return () => clearInterval(timer);
  }, [playing, speed]);

  return (
    <div class="row slow-transport">
      {buttons.map(([label, advance], index) => (
        <button
          key={label}
          type="button"
          class={index === 0 ? "primary" : undefined}
          onClick={() => {
            onPlayback({ speed, playing: false });
            advance();
          }}
        >
          {label}
        </button>
      ))}
      <div class="row">
        <button
          type="button"
          class="slow-play"
          onClick={() => onPlayback({ speed, playing: !playing })}
        >
          <Icon name={playing ? "pause" : "play"} />
          {playing ? "Hold" : "Play"}
        </button>
        <select
          aria-label="Playing speed"
          value={speed}
          onChange={(e) => onPlayback({ playing, speed: e.currentTarget.value as Speed })}
        >
          {Object.keys(PAUSE_MS).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </div>
      {children}
    </div>
  );
}
