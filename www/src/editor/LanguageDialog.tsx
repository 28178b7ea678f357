import { Dialog } from "../ui/Dialog.tsx";

const ENTRIES: [samples: string[], meaning: string][] = [
  [["+ - * / ^ pi"], "Arithmetic. Every product needs its *."],
  [
    ["exp ln sqrt abs", "sin cos tan atan", "sinh cosh tanh", "min max"],
    "Functions, with brackets around their arguments. log is ln.",
  ],
  [["x y z r"], "The coordinates of a single particle, and its distance from the origin."],
  [["x1 y2 r1 r12"], "The same for particles 1 to 9. r12 is the distance between 1 and 2."],
  [["sum(i, x_i^2)", "sum(i<j, 1/r_ij)"], "Sums over particles and over pairs. prod multiplies."],
  [["same_ij"], "1 if the two spins are equal, and else 0."],
  [
    ["det(up, 1, x, y)"],
    "The determinant of the spin-up or spin-down particles, with one orbital for each, in x, y, z and r.",
  ],
  [
    ["s=exp(-a*r);", "u(d)=d/(1+b*d)"],
    "Definitions, parted by semicolons. Each may use the earlier ones. s_1 or s_i is s at that particle.",
  ],
  [
    ["a Z alpha"],
    "Any other name gets a slider. Those in V are constants; the rest can be optimised. R is not r.",
  ],
];

export function LanguageDialog({ onClose }: { onClose: () => void }) {
  return (
    <Dialog title="How to type a formula" onClose={onClose}>
      <div class="stack">
        <p>
          You give the potential <i>V</i>; the kinetic energy is added, in units with ħ = <i>m</i> =
          1. The trial function <i>ψ</i> need not be normalised, and its derivatives are found for
          you.
        </p>
        <dl class="language">
          {ENTRIES.map(([samples, meaning]) => (
            <div key={meaning}>
              <dt>
                {samples.map((sample) => (
                  <code key={sample}>{sample}</code>
                ))}
              </dt>
              <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
        <p class="muted">
          Formulas pasted from Python, MATLAB or a PDF mostly work as they are: <code>**</code>,{" "}
          <code>np.exp</code>, <code>.*</code>, <code>α</code> and <code>x²</code> are all
          understood.
        </p>
      </div>
    </Dialog>
  );
}
