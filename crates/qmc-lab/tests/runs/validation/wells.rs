//! Seeded typed potentials, each with its ground state from a grid that shares no code with the lab.

use super::wild::Dice;

pub const FAMILIES: [&str; 6] =
    ["several wells", "walls", "steps", "shallow", "far away", "stiff beside soft"];

/// A potential on a line. `U` stands for the coordinate in its formula.
struct Line {
    formula: String,
    value: Box<dyn Fn(f64) -> f64>,
    range: [f64; 2],
}

/// The energy, and the places of the cells with the density in each.
struct State {
    energy: f64,
    potential: f64,
    cells: Vec<(f64, f64)>,
}

pub struct Case {
    pub link: String,
    /// Along each principal axis. The first of two makes this angle with x.
    states: Vec<State>,
    angle: f64,
}

impl Line {
    fn new(formula: String, range: [f64; 2], value: impl Fn(f64) -> f64 + 'static) -> Self {
        Self { formula, value: Box::new(value), range }
    }

    /// Bisects for the highest energy at which H − E is positive, and then iterates its inverse.
    fn solved(&self) -> State {
        const CELLS: usize = 40_000;

        let width = (self.range[1] - self.range[0]) / CELLS as f64;
        let places = Vec::from_iter((0..CELLS).map(|k| self.range[0] + (k as f64 + 0.5) * width));
        let values = Vec::from_iter(places.iter().map(|&x| (self.value)(x).min(1e9)));
        let hop = 0.5 / (width * width);
        let pivots = |energy: f64| {
            let mut pivot = f64::INFINITY;
            Vec::from_iter(values.iter().map(|value| {
                pivot = value + 2.0 * hop - energy - hop * hop / pivot;
                pivot
            }))
        };
        let mut low = values.iter().copied().fold(f64::INFINITY, f64::min);
        let mut high = low + 1e3;
        while high - low > 1e-8 {
            let middle = (low + high) / 2.0;
            *(if pivots(middle).iter().all(|&it| it > 0.0) { &mut low } else { &mut high }) =
                middle;
        }
        let (pivots, mut psi) = (pivots(low - 1e-6), vec![1.0; CELLS + 1]);
        psi[CELLS] = 0.0;
        for _ in 0..4 {
            (1..CELLS).for_each(|k| psi[k] += hop * psi[k - 1] / pivots[k - 1]);
            (0..CELLS).rev().for_each(|k| psi[k] = (psi[k] + hop * psi[k + 1]) / pivots[k]);
        }
        let norm: f64 = psi.iter().map(|it| it * it).sum();
        let cells = Vec::from_iter(places.into_iter().zip(psi.iter().map(|it| it * it / norm)));
        let potential = cells.iter().zip(values).map(|(cell, value)| cell.1 * value).sum();
        State { energy: low, potential, cells }
    }
}

impl State {
    fn mean(&self, of: impl Fn(f64) -> f64) -> f64 {
        self.cells.iter().map(|&(x, share)| share * of(x)).sum()
    }
}

impl Case {
    /// It belongs to family `index` modulo their number.
    pub fn new(index: usize) -> Self {
        let dice = &mut Dice::new(index);
        let families = [several, walls, steps, shallow, far_away];
        let Some(family) = families.get(index % FAMILIES.len()) else {
            return stiff_beside_soft(dice);
        };
        let line = family(dice);
        let link = format!("system=custom&potential={}", line.formula.replace('U', "x"));
        Self { link, states: vec![line.solved()], angle: 0.0 }
    }

    pub fn energy(&self) -> f64 {
        self.states.iter().map(|state| state.energy).sum()
    }

    /// None for one that is not worked out here. Radii are measured from `centre`.
    pub fn observable(&self, name: &str, centre: f64) -> Option<f64> {
        let potential: f64 = self.states.iter().map(|state| state.potential).sum();
        let squares = self.states.iter().map(|state| state.mean(|x| x * x));
        let [cosine, sine] = [self.angle.cos().powi(2), self.angle.sin().powi(2)];
        match (name, &self.states[..]) {
            ("kinetic", _) => Some(self.energy() - potential),
            ("external", _) => Some(potential),
            ("x2", _) => Some(squares.zip([cosine, sine]).map(|(a, b)| a * b).sum()),
            ("y2", _) => Some(squares.zip([sine, cosine]).map(|(a, b)| a * b).sum()),
            ("radius", [line]) => Some(line.mean(|x| (x - centre).abs())),
            _ => None,
        }
    }
}

fn several(dice: &mut Dice) -> Line {
    if dice.chance(0.4) {
        let (place, tilt) =
            (dice.between(1.0, 2.3), dice.pick(&[0.0, 1.0]) * dice.between(0.02, 0.5));
        let formula = format!("(U^2-{place}^2)^2+{tilt}*U");
        return Line::new(formula, [-6.0, 6.0], move |x| {
            (x * x - place * place).powi(2) + tilt * x
        });
    }
    let (mut wells, mut place) = (Vec::new(), -dice.between(1.0, 6.0));
    for _ in 0..dice.pick(&[2, 2, 3]) {
        wells.push([dice.between(2.5, 7.0), dice.between(0.5, 4.0), place]);
        place = (100.0 * (place + dice.between(2.0, 7.0))).round() / 100.0;
    }
    let terms = wells.iter().map(|[depth, a, place]| format!("-{depth}*exp(-{a}*(U-({place}))^2)"));
    Line::new(terms.collect(), [-22.0, 28.0], move |x| {
        wells.iter().map(|[depth, a, place]| -depth * (-a * (x - place).powi(2)).exp()).sum()
    })
}

fn walls(dice: &mut Dice) -> Line {
    if dice.chance(0.3) {
        let depth = dice.between(35.0, 200.0);
        // The even potential has this state on either side.
        let value = move |x: f64| depth * (x.powi(-12) - x.powi(-6));
        return Line::new(format!("{depth}*(U^-12-U^-6)"), [0.5, 10.0], value);
    }
    let [slope, half, tilt] =
        [[20.0, 1000.0], [0.7, 3.0], [0.01, 1.0]].map(|[a, b]| dice.between(a, b));
    let formula = format!("{slope}*max(0,abs(U)-{half})+{tilt}*U");
    Line::new(formula, [-7.0, 7.0], move |x| slope * (x.abs() - half).max(0.0) + tilt * x)
}

fn steps(dice: &mut Dice) -> Line {
    let [half_height, square, inner] =
        [[0.7, 8.0], [0.5, 6.0], [0.02, 0.5]].map(|[a, b]| dice.between(a, b));
    let inner = inner * dice.pick(&[0.0, 1.0]);
    let formula = format!("{half_height}*tanh(1000*(U^2-{square}))+{inner}*tanh(1000*U)");
    Line::new(formula, [-14.0, 14.0], move |x| {
        half_height * (1000.0 * (x * x - square)).tanh() + inner * (1000.0 * x).tanh()
    })
}

fn shallow(dice: &mut Dice) -> Line {
    let (depth, a) = (dice.between(0.1, 0.5), dice.between(0.4, 1.5));
    if dice.chance(0.5) {
        let formula = format!("-{depth}*exp(-{a}*U^2)");
        return Line::new(formula, [-120.0, 120.0], move |x| -depth * (-a * x * x).exp());
    }
    // It binds from a²/8 on.
    let depth = (a * a * dice.between(0.2, 0.6) * 1e3).round() / 1e3;
    let formula = format!("{depth}*(1-exp(-{a}*U))^2");
    Line::new(formula, [-8.0 / a, 120.0 / a], move |x| depth * (1.0 - (-a * x).exp()).powi(2))
}

fn far_away(dice: &mut Dice) -> Line {
    let place = dice.pick(&[-1.0, 1.0]) * dice.between(15.0, 2000.0);
    let (depth, power) = (dice.between(1.0, 10.0), dice.pick(&[2, 4, 8]));
    let formula = format!("-{depth}*exp(-(U-({place}))^{power})");
    Line::new(formula, [place - 16.0, place + 16.0], move |x| {
        -depth * (-(x - place).powi(power)).exp()
    })
}

fn stiff_beside_soft(dice: &mut Dice) -> Case {
    let (stiffness, power) = (dice.between(20.0, 5000.0), dice.pick(&[2, 4]));
    let [cosine, sine] = dice.pick(&[[1.0, 0.0], [0.8, 0.6], [0.28, 0.96]]);
    let soft = Line::new(format!("U^{power}/2"), [-7.0, 7.0], move |x| x.powi(power) / 2.0);
    let stiff = Line::new(format!("{stiffness}*U^2"), [-3.0, 3.0], move |x| stiffness * x * x);
    let along = soft.formula.replace('U', &format!("({cosine}*x+{sine}*y)"));
    let across = stiff.formula.replace('U', &format!("({cosine}*y-{sine}*x)"));
    Case {
        link: format!("system=custom&dim=2&potential={along}+{across}"),
        states: vec![soft.solved(), stiff.solved()],
        angle: f64::atan2(sine, cosine),
    }
}
