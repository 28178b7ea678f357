import type { LevelDiagram } from "../engine/types.ts";

/** In the units of the picture: an orbital's place in its row, and a row's height. */
const SLOT = 30;
const ROW = 24;
const LABEL = 36;

/** The orbitals of each shell as short lines, with an arrow for each electron. */
export function Levels({ levels: { shells, summary, state } }: { levels: LevelDiagram }) {
  const widest = Math.max(...shells.map(({ orbitals }) => orbitals.length));
  const [width, height] = [LABEL + widest * SLOT, shells.length * ROW];
  return (
    <figure class="levels" data-testid="levels">
      <svg role="img" aria-label={summary} viewBox={`0 0 ${width} ${height}`} width={width}>
        {shells.map(({ energy, orbitals }, shell) => (
          <g key={energy} transform={`translate(0 ${height - (shell + 0.5) * ROW})`}>
            <text x={LABEL - 6} dy="0.35em">
              {energy}
            </text>
            {orbitals.map(({ name, up, down }, place) => (
              <g
                key={place}
                transform={`translate(${LABEL + (place + (widest - orbitals.length + 1) / 2) * SLOT})`}
              >
                <title>{name}</title>
                <path class="orbital" d="M-12 0h24" />
                {up && <path class="spin-up" d="M-5 8v-16m-3 4l3-4l3 4" />}
                {down && <path class="spin-down" d="M5 -8v16m-3-4l3 4l3-4" />}
              </g>
            ))}
          </g>
        ))}
      </svg>
      <figcaption class="muted">{state}</figcaption>
    </figure>
  );
}
