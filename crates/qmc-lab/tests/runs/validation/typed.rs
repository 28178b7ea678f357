//! Typed formulas against closed forms, quadrature and known ground states.

use super::table::{Table, code};
use super::{Effort, agrees, exactly, sigmas};
use crate::{codes, run};
use qmc_lab::format_estimate;
use qmc_lab::report::{Estimate, Report};

/// A trial function, its variational energy with the error of that, and the ground state's energy.
struct Function {
    name: &'static str,
    keys: String,
    energy: Estimate,
    ground: f64,
}

const HELIUM: &str = "n=2&dim=3&potential=-2/r1-2/r2+1/r12";
const HYDRIDE: &str = "n=2&dim=3&potential=-1/r1-1/r2+1/r12";
const LINEAR: &str = "psi=exp(-a*(r1+r2))*(1+c*r12)";
const HYLLERAAS: &str = "psi=exp(-a*(r1+r2))*(1+c*r12+d*(r1-r2)^2)";
const ECKART: &str = "psi=exp(-a*r1-b*r2)+exp(-b*r1-a*r2)";
const TRIPLET: &str = "up=2&psi=det(up,exp(-a*r),exp(-b*r))";
const CHANDRASEKHAR: &str = "psi=(exp(-a*r1-b*r2)+exp(-b*r1-a*r2))*(1+c*r12)";

fn functions() -> Vec<Function> {
    let atom = |z: u8, down: &str, values: &str| {
        format!(
            "n={z}&dim=3&potential=sum(i<j,1/r_ij)-sum(i,{z}/r_i)\
             &psi=det(up,s,t)*det(down,{down})*exp(sum(i<j,(2-same_ij)/4*r_ij/(1+b*r_ij)))\
             &define=s=exp(-a*r);t=(1-a*r/2)*exp(-a*r/2)&{values}"
        )
    };
    let two_wells =
        "potential=x^4-2.5*x^2&psi=exp(-(x-m)^2/(2*s^2))+exp(-(x+m)^2/(2*s^2))&m=0.8&s=0.616";
    let ion = "dim=3&potential=1/R-1/A-1/B&psi=exp(-a*A)+exp(-a*B)&R=2&a=1.2387\
               &define=A=sqrt((x-R/2)^2+y^2+z^2);B=sqrt((x+R/2)^2+y^2+z^2)";
    let molecule = "n=2&dim=3&potential=1/R+1/r12-sum(i,1/d(x_i-R/2,y_i,z_i)+1/d(x_i+R/2,y_i,z_i))\
                    &psi=prod(i,exp(-a*d(x_i-R/2,y_i,z_i))+exp(-a*d(x_i+R/2,y_i,z_i)))*exp(r12/(2*(1+b*r12)))\
                    &define=d(x,y,z)=sqrt(x^2+y^2+z^2)&R=1.4&a=1.285&b=0.28";
    let neon = "n=10&dim=3&potential=-sum(i,10/r_i)&psi=det(up,s,t,x*p,y*p,z*p)*det(down,s,t,x*p,y*p,z*p)\
                &define=s=exp(-a*r);p=exp(-a*r/2);t=(1-a*r/2)*p&a=10";
    #[rustfmt::skip]
    let rows = [
        ("quartic double well", two_wells.into(), -0.444_375, 0.0, -0.460_454),
        ("quartic oscillator", "potential=x^4&psi=exp(-a*x^2)&a=0.9".into(), 0.681_481, 0.0, 0.667_986),
        ("Morse", "potential=(1-exp(-x))^2/2&psi=exp(-a*(x-b)^2)&a=0.4&b=0.8".into(), 0.438_184, 0.0, 0.375),
        // At b = 1, the local energy is (1 − a²)/2 + (a − ½) exp(−x), and ⟨exp(−x)⟩ = a.
        ("Morse, with its tail", "potential=(1-exp(-x))^2/2&psi=exp(-a*x-b*exp(-x))&a=0.6&b=1".into(), 0.38, 0.0, 0.375),
        ("parabola", "potential=x^2/2&psi=max(0,a^2-x^2)&a=2".into(), 0.598_214, 0.0, 0.5),
        ("hydrogen in a Gaussian", "dim=3&potential=-1/r&psi=exp(-a*r^2)&a=0.282942".into(), -0.424_413, 0.0, -0.5),
        ("hydrogen", "dim=3&potential=-1/r&psi=exp(-a*r)&a=0.9".into(), -0.495, 0.0, -0.5),
        ("helium, linear factor", format!("{HELIUM}&{LINEAR}&a=1.85&c=0.366"), -2.891_121, 0.0, -2.903_724),
        ("helium, Hylleraas", format!("{HELIUM}&{HYLLERAAS}&a=1.816&c=0.292&d=0.131"), -2.902_432, 0.0, -2.903_724),
        ("helium, Eckart", format!("{HELIUM}&{ECKART}&a=2.183&b=1.189"), -2.875_661, 0.0, -2.903_724),
        ("helium, triplet", format!("{HELIUM}&{TRIPLET}&a=1.97&b=0.32"), -2.160_644, 0.0, -2.175_229),
        ("H⁻, Chandrasekhar", format!("{HYDRIDE}&{CHANDRASEKHAR}&a=1.075&b=0.478&c=0.312"), -0.525_919, 0.0, -0.527_751),
        ("H₂⁺", ion.into(), -0.586_506, 0.0, -0.602_634),
        ("H₂", molecule.into(), -1.155_68, 1.6e-4, -1.174_476),
        ("lithium", atom(3, "s", "a=2.8&b=0.2"), -7.3729, 1.2e-3, -7.478_06),
        ("beryllium", atom(4, "s,t", "a=3.97&b=0.1"), -14.5041, 1.6e-3, -14.667_36),
        ("neon without repulsion", neon.into(), -200.0, 0.0, -200.0),
    ];
    let function = |(name, keys, mean, error, ground)| Function {
        name,
        keys,
        energy: Estimate { mean, error },
        ground,
    };
    rows.map(function).into()
}

fn function(name: &str) -> Function {
    functions().into_iter().find(|function| function.name == name).unwrap()
}

fn typed(keys: &str) -> Report {
    run(&format!("system=custom&{keys}"))
}

/// The cells for what was found, what was expected, and how far they are apart.
fn compared(found: Estimate, expected: Estimate) -> [String; 3] {
    [format_estimate(found), format_estimate(expected), format!("{:+.1}", sigmas(found, expected))]
}

pub fn typed_functions(effort: Effort) -> Table {
    let mut table = Table::new(&["function", "sampler", "VMC", "expected", "apart (σ)"]);
    for Function { name, keys, energy, .. } in functions() {
        for sampler in ["drift", "metropolis"] {
            let steps = effort.pick(4000, 100_000) / if name.starts_with("neon") { 10 } else { 1 };
            let report =
                typed(&format!("{keys}&sampler={sampler}&walkers=128&warmup=1000&steps={steps}"));
            // These values have six decimals.
            let expected = Estimate { error: energy.error.max(5e-7), ..energy };
            let is_precise =
                report.energy.error < effort.pick(3e-3, 6e-4) * energy.mean.abs().max(1.0);
            let holds = agrees(report.energy, expected) && is_precise && report.reliable;
            table.row(
                holds,
                &[&[name.into(), sampler.into()], &compared(report.energy, energy)[..]].concat(),
            );
        }
    }
    table
}

pub fn typed_diffusion(effort: Effort) -> Table {
    let mut table = Table::new(&["guide", "dt", "walkers", "DMC", "ground state", "apart (σ)"]);
    // The last number is the largest error of the long run.
    let guided = [
        ("quartic double well", 0.005, 1536, 3e-4),
        ("quartic oscillator", 0.005, 1024, 3e-4),
        ("Morse, with its tail", 0.02, 512, 3e-4),
        ("hydrogen", 0.01, 512, 3e-4),
        ("helium, linear factor", 0.005, 512, 5e-4),
        ("helium, Hylleraas", 0.005, 512, 2e-4),
        ("helium, Eckart", 0.005, 512, 8e-4),
        ("helium, triplet", 0.01, 512, 3e-4),
        ("H⁻, Chandrasekhar", 0.03, 512, 1e-4),
        ("H₂⁺", 0.01, 512, 4e-4),
        ("H₂", 0.01, 512, 4e-4),
    ];
    let guided = guided.map(|(name, dt, walkers, error)| {
        let Function { keys, ground, .. } = function(name);
        (name.to_owned(), keys, ground, dt, walkers, error)
    });
    let unguided = [("x^2/2", 0.5), ("x^4-2.5*x^2", -0.460_454), ("(1-exp(-x))^2/2", 0.375)].map(
        |(potential, ground)| {
            (
                format!("1, in {}", code(potential)),
                format!("potential={potential}&psi=1"),
                ground,
                0.01,
                1024,
                1e-3,
            )
        },
    );
    for (name, keys, ground, dt, walkers, error) in guided.into_iter().chain(unguided) {
        let (walkers, steps) = (walkers / effort.pick(2, 1), effort.pick(8000, 100_000));
        let warmup = (20.0 / dt) as u32;
        let report = typed(&format!(
            "{keys}&method=dmc&dt={dt}&walkers={walkers}&warmup={warmup}&steps={steps}"
        ));
        let holds = agrees(report.energy, exactly(ground))
            && report.energy.error < effort.pick(5.0, 1.0) * error
            && !codes(&report.warnings).contains(&"narrow_trial");
        let cells = [name, dt.to_string(), walkers.to_string()];
        table.row(holds, &[cells, compared(report.energy, exactly(ground))].concat());
    }
    table
}

pub fn typed_short_tails(effort: Effort) -> Table {
    let mut table = Table::new(&["guide", "VMC", "DMC", "ground state", "apart (σ)"]);
    for (name, dt) in [("Morse", 0.02), ("hydrogen in a Gaussian", 0.01)] {
        let Function { keys, energy, ground, .. } = function(name);
        let steps = effort.pick(10_000, 100_000);
        let report = typed(&format!("{keys}&method=dmc&dt={dt}&walkers=2048&steps={steps}"));
        let left = (report.energy.mean - ground) / (energy.mean - ground);
        let is_flagged = !report.reliable && report.warnings[0].code == "narrow_trial";
        let cells = [name.into(), format_estimate(energy)];
        table.row(
            is_flagged && left.abs() < 0.2,
            &[&cells[..], &compared(report.energy, exactly(ground))].concat(),
        );
    }
    table
}

pub fn typed_optima(effort: Effort) -> Table {
    let mut table = Table::new(&["function", "start", "optimum", "energy", "minimum", "apart (σ)"]);
    for (name, keys, starts) in [
        ("helium, linear factor", [HELIUM, LINEAR], ["a=1&c=1", "a=3&c=0"]),
        ("helium, Hylleraas", [HELIUM, HYLLERAAS], ["a=1&c=1&d=1", "a=4&c=0&d=0"]),
        ("helium, Eckart", [HELIUM, ECKART], ["a=2&b=1", "a=4&b=0.5"]),
        ("helium, triplet", [HELIUM, TRIPLET], ["a=1&b=0.5", "a=3&b=1"]),
        ("H⁻, Chandrasekhar", [HYDRIDE, CHANDRASEKHAR], ["a=1&b=0.3&c=1", "a=2&b=1&c=0"]),
    ] {
        let Function { keys: best, energy, .. } = function(name);
        for start in starts {
            let steps = effort.pick(8000, 100_000);
            let report =
                typed(&format!("{}&{start}&optimize=sr&walkers=128&steps={steps}", keys.join("&")));
            // The two exponents may have changed places.
            let in_order = |mut values: Vec<f64>| {
                values.sort_by(f64::total_cmp);
                values
            };
            let tabulated = qmc_lab::Link::parse(&format!("system=custom&{best}")).unwrap();
            let expected = report
                .parameters
                .keys()
                .map(|name| tabulated.value(name).unwrap().parse().unwrap());
            let found = in_order(report.parameters.values().copied().collect());
            let is_near =
                in_order(expected.collect()).iter().zip(found).all(|(a, b)| (a - b).abs() < 0.02);
            let optimum =
                report.parameters.iter().map(|(name, value)| format!("{name} = {value:.3}"));
            let cells = [name.into(), code(start), Vec::from_iter(optimum).join(", ")];
            let holds = is_near && agrees(report.energy, energy) && report.energy.error < 1e-3;
            table.row(
                holds && report.warnings.is_empty(),
                &[cells, compared(report.energy, energy)].concat(),
            );
        }
    }
    table
}

pub fn typed_paths(effort: Effort) -> Table {
    let mut table = Table::new(&["link", "grid", "PIMC", "ground state", "apart (σ)"]);
    for (keys, ground) in [
        ("potential=x^4&tau=20&slices=600", 0.667_986_26),
        ("potential=x^4-2.5*x^2&tau=30&slices=1200", -0.460_454),
        ("potential=(1-exp(-x))^2/2&tau=50&slices=800", 0.375),
        // −a′/∛2, for the first zero a′ of the derivative of Airy's function.
        ("potential=abs(x)&tau=20&slices=400", 1.018_792_97 / 2f64.cbrt()),
        ("potential=(x-1000)^2/2&tau=20&slices=300", 0.5),
        ("dim=3&potential=r^2/2&tau=20&slices=300", 1.5),
    ] {
        let report =
            typed(&format!("{keys}&method=pimc&walkers=64&steps={}", effort.pick(1000, 20_000)));
        let grid = report.reference.as_ref().unwrap();
        let grid = Estimate { mean: grid.energy, error: grid.error };
        let holds = agrees(report.energy, exactly(ground))
            && report.energy.error < effort.pick(0.012, 0.003)
            && (grid.mean - ground).abs() < 1e-6
            && report.reliable;
        let cells = [code(keys), format_estimate(grid)];
        table.row(holds, &[&cells[..], &compared(report.energy, exactly(ground))].concat());
    }
    table
}

/// What a misleading function must end in.
enum Ending {
    Energy(f64),
    /// With a message that holds these words.
    Refusal(&'static str),
    /// With this warning first.
    Unreliable(&'static str),
}

pub fn typed_traps(_: Effort) -> Table {
    use Ending::{Energy, Refusal, Unreliable};

    const TILTED: &str = "potential=(abs(x)-8)^2/2+x/50&psi=exp(-0.4*(x-8)^2)+h*exp(-0.4*(x+8)^2)";
    // With ψ = exp(−a x²), a harmonic well has a/2 + 1/(8a).
    const NEARLY: f64 = 0.5125;
    #[rustfmt::skip]
    let cases: [(&str, Ending); 33] = [
        ("potential=x^2/2&psi=exp(-a*abs(x))&a=1", Unreliable("kink")),
        ("psi=exp(-x^2/2-0.001*abs(x-1))", Unreliable("kink")),
        ("psi=min(1,exp(1-x^2))", Unreliable("kink")),
        ("psi=exp(-sqrt(x^2-2*x+1))", Unreliable("kink")),
        ("n=2&psi=exp(-x1^2-x2^2+r12/4)", Unreliable("kink")),
        ("psi=exp(-x^2)*(2+x/abs(x))", Unreliable("kink")),
        ("psi=abs(x)*exp(-0.4*x^2)", Energy(3.0 * NEARLY)),
        ("potential=0&psi=max(0,1-x^2)", Energy(1.25)),
        ("psi=exp(x^2)", Refusal("cannot be normalised")),
        ("psi=exp(-x^2+0.001*x^3)", Refusal("cannot be normalised")),
        ("dim=2&psi=exp(-x^2)", Refusal("cannot be normalised")),
        ("n=2&dim=3&psi=exp(-r12)", Refusal("cannot be normalised")),
        ("psi=exp(-x^2)/x", Refusal("cannot be normalised")),
        ("dim=3&psi=exp(-r+r/(1-r/10))", Refusal("cannot be normalised")),
        ("psi=exp(-x^2/2)/(x-4)", Unreliable("unsound_psi")),
        ("n=2&up=2&psi=det(up,exp(-r^2),exp(-r^2))", Refusal("zero or undefined")),
        ("psi=sqrt(4-x^2)^3", Unreliable("undefined_psi")),
        ("potential=sqrt(x)", Refusal("no finite value")),
        ("potential=sqrt(x+3)", Unreliable("undefined_energy")),
        ("potential=(abs(x)-50)^2/2&psi=exp(-0.4*(x-50)^2)+exp(-0.4*(x+50)^2)", Energy(NEARLY)),
        (&format!("{TILTED}&h=0.3"), Unreliable("separate_lobes")),
        (&format!("{TILTED}&h=0.03"), Unreliable("separate_lobes")),
        (&format!("{TILTED}&h=0.3&sampler=metropolis&step=32"), Energy(NEARLY + 0.16 * 0.91 / 1.09)),
        ("n=3&dim=3&potential=sum(i<j,1/r_ij)-sum(i,3/r_i)&psi=exp(-2.4*sum(i,r_i))", Unreliable("wrong_symmetry")),
        ("dim=2&potential=-1/r&psi=exp(-1.5*r)", Unreliable("infinite_variance")),
        ("n=2&dim=2&potential=(r1^2+r2^2)/2+1/r12", Unreliable("infinite_variance")),
        ("psi=1/(1+x^2)", Unreliable("infinite_variance")),
        ("dim=3&potential=-1/r&psi=exp(-0.8*r)", Energy(-0.48)),
        ("potential=x^3+x^2&psi=exp(-a*(x-b)^2)&a=1&b=0&optimize=sr", Unreliable("unbounded_potential")),
        ("potential=-x^2&psi=exp(-x^2)&method=dmc", Unreliable("unbounded_potential")),
        ("dim=3&potential=-1/r^2&psi=exp(-r)&method=dmc", Unreliable("unbounded_potential")),
        ("potential=-x^2&method=dmc", Refusal("No well")),
        ("potential=x^3+x^2&method=pimc", Refusal("No well")),
    ];
    let mut table = Table::new(&["link", "ends in"]);
    for (keys, ending) in cases {
        let link = format!("system=custom&{keys}&walkers=128&steps=5000");
        let (holds, outcome) = match (qmc_lab::Link::parse(&link), ending) {
            (Err(error), Refusal(words)) => {
                (error.message.contains(words), format!("a refusal: \"{words}\""))
            }
            (Err(error), _) => (false, error.message),
            (Ok(_), ending) => {
                let report = run(&link);
                let (energy, warnings) = (report.energy, codes(&report.warnings));
                let is_readable =
                    qmc_lab::Outcome::from_json(&serde_json::to_string(&report).unwrap()).is_ok();
                match ending {
                    Energy(exact) => (
                        report.reliable && agrees(energy, exactly(exact)) && energy.error < 2e-3,
                        format!("{}, for {exact:.4}", format_estimate(energy)),
                    ),
                    Unreliable(cause) => (
                        is_readable && !report.reliable && warnings[0] == cause,
                        format!("unreliable: {}", code(warnings.first().unwrap_or(&""))),
                    ),
                    Refusal(_) => (false, "no refusal".into()),
                }
            }
        };
        table.row(holds, &[code(keys), outcome]);
    }
    table
}
