//! Coordinates as programs print them, the probe's refusals, and its files.

use crate::support::*;
use proptest::{collection::vec, prelude::*};
use qmc_lab::{
    Link,
    probe::{Probe, Spin, to_csv},
};

const THREE_IN_2D: &str = "system=bosons&n=3&dim=2";

#[test]
fn coordinates_are_read_as_programs_print_them() {
    let forms = [
        "0.5 -1.25; 2 0.75; -3 4",
        "\u{feff}0.5\t-1.25\r\n\r\n2\t0.75\r\n-3\t4\r\n",
        "x,y\n0.5,-1.25\n2,0.75\n-3,4",
        "0.5;-1.25\n2;0.75\n-3;4",
        "\"x\",\"y\"\n\"0.5\",\"-1.25\"\n\"2\",\"0.75\"\n\"-3\",\"4\"\n",
        "\"x\",\"y\"\n\"0,5\",\"-1,25\"\n2,\"0,75\"\n\"-3\",\"4\"\n",
        "Positions (bohr), N = 3\n,\nx1,x2\n0.5,-1.25\n2,0.75\n-3,4",
        "Run 7 of 2027-01-02;\n\n\"particle\";\"x [bohr]\";\"y [bohr]\"\n1;0,5;-1,25\n2;2;0,75\n3;-3;4",
        "# walker 1\n0.5 −1.25 # first\n2 0.75\n−3 4",
        "0,5 -1,25; 2 0,75; -3 4",
        "0,5;-1,25\n2;0,75\n-3;4",
        "  5.0D-01 -1.25D+00\n  2.0D+00  7.5D-01\n -3.0D+00  4.0D+00",
        "[[ 0.5  -1.25]\n [ 2.    0.75]\n [-3.    4.  ]]",
        "array([[ 0.5 , -1.25],\n       [ 2.  ,  0.75],\n       [-3.  ,  4.  ]], dtype=float32)",
        "r = np.array([[0.5, -1.25], [2, 0.75], [-3, 4]])",
        "[[np.float64(0.5), np.float64(-1.25)], [np.float64(2.0), np.float64(0.75)], [np.float64(-3.0), np.float64(4.0)]]",
        "{{0.5, -1.25}, {2, 0.75}, {-3, 4}};",
        "(0.5, -1.25), (2, 0.75), (-3, 4)",
        "[0.5 -1.25; 2 0.75; -3 4]",
        "3×2 Matrix{Float64}:\n 0.5 -1.25\n 2.0 0.75\n -3.0 4.0",
        "Particle 0: 0.5 -1.25\nParticle 1: 2 0.75\nParticle 2: -3 4",
        "r[0] = (0.5, -1.25)\nr[1] = (2, 0.75)\nr[2] = (-3, 4)",
        "1: x=0.5 y=-1.25\n2: x=2, y=0.75\n3: x = -3 y = 4",
        "x1=0.5 y1=-1.25 x2=2 y2=0.75 x3=-3 y3=4",
        "1 0.5 -1.25\n2 2 0.75\n3 -3 4",
        "0.5 2 -3\n-1.25 0.75 4",
        "0.5;2;-3\n-1.25;0.75;4",
        "0.5, -1.25, 2, 0.75, -3, 4",
        "[0.5 -1.25 2 0.75 -3\n 4]",
        "0.5\n-1.25\n2\n0.75\n-3\n4",
        "```\n0.5 -1.25\n2 0.75\n-3 4\n```",
    ];
    for text in forms {
        let expected = vec![vec![0.5, -1.25], vec![2.0, 0.75], vec![-3.0, 4.0]];
        assert_eq!(probe(THREE_IN_2D).positions(text), Ok(expected), "{text}");
    }
}

#[test]
fn an_assumed_reading_is_stated() {
    let notes = |text| probe(THREE_IN_2D).at(text).unwrap().notes.join(" ");
    assert_eq!(notes("1 2; 3 4; 5 6"), "");
    assert!(notes("1 2 3; 4 5 6").contains("one axis"));
    assert!(notes("1 2 3 4 5 6").contains("particle by particle"));
    assert!(notes("1,5 2; 3 4; 5 6").contains("decimal marks"));
    assert!(notes("1,2; 3,4; 5,6").contains("whole numbers"));
    assert!(probe("optimize=sr").at("1 0; 0 1").unwrap().notes[0].contains("starting parameters"));
}

#[test]
fn bad_coordinates_are_named() {
    for (text, words) in [
        ("", "There are no numbers. Give 3 rows of 2 numbers"),
        ("1 2; 3 4", "There are 2 rows."),
        ("about 1,2\n3,4\n5,6", "All above line 2 is taken as a heading"),
        ("y,x\n1,2\n3,4\n5,6", "has the columns as y, x"),
        ("1 2; 3 4 5; 6", "Row 2 has 3 numbers."),
        ("1 2 3 4 5", "There are 5 numbers."),
        ("7 1 2\n8 3 4\n5 5 6", "Row 1 has 3 numbers."),
        ("1 2\n3 four\n5 6", "“four” on line 2"),
        ("nan nan\n1 2\n3 4\n5 6", "“nan” on line 1"),
        ("1 2\n3 4\n5 1e999", "“1e999” on line 3"),
        ("[[1 2]\n ...\n [5 6]]", "not printed"),
        (&"1 ".repeat(200_000), "at most"),
    ] {
        let error = probe(THREE_IN_2D).at(text).unwrap_err();
        assert!(error.message.contains(words), "{words}: {error}");
    }
}

#[test]
fn singular_configurations_are_explained() {
    for (link, at, words) in [
        ("n=2", "0.5 0.5; 0.5 0.5", "1 and 2"),
        ("system=helium", "1 0 0; 0 0 0", "nucleus"),
        ("system=bosons&n=3&a=0.5", "0 0 0; 2 0 0; 2.4 0 0", "2 and 3"),
        ("n=6", "0 0; 1 1; 2 2; 1 0; 0 1; -1 0", "node"),
        ("n=6", "0.1 0.3; 0.2 0.6; 0.3 0.9; 1 0; 0 1; -1 0", "node"),
    ] {
        let message = probe(link).at(at).unwrap_err().message;
        assert!(message.contains(words) && !message.contains("NaN"), "{at}: {message}");
    }
    for (link, words) in [("system=oscillator", "trial function"), ("scan=alpha:0.9,1", "scan")] {
        assert!(Probe::new(&Link::parse(link).unwrap()).err().unwrap().message.contains(words));
    }
}

#[test]
fn bad_moves_are_named() {
    let probe = probe("n=2");
    let from = probe.at("1 0; 0 1").unwrap();
    let error = |particle, to, dt| probe.propose(&from, particle, to, dt).unwrap_err().message;
    assert!(
        error(0, "1 1", None).contains("from 1 to 2") && error(3, "1 1", None).contains("1 to 2")
    );
    assert!(error(1, "1 1 1", None).contains("Give 1 row of 2 numbers"));
    assert!(
        error(1, "1 1", Some(f64::NAN)).contains("dt") && error(1, "1 1", Some(0.0)).contains("dt")
    );
}

#[test]
fn the_first_half_of_the_electrons_are_spin_up() {
    let spins = |link| probe(link).case(0).unwrap().spins;
    assert_eq!(spins("n=6"), [[Spin::Up; 3], [Spin::Down; 3]].concat());
    assert_eq!(spins(THREE_IN_2D), []);
}

#[test]
fn a_csv_file_of_cases_holds_the_probe_at_its_coordinates() {
    let probe = probe("n=6&alpha=0.9");
    let mut cases: Vec<_> = (0..3).map(|index| probe.case(index).unwrap()).collect();
    assert_ne!(cases[0].positions, cases[1].positions);
    cases[0].proposal = None;
    let text = to_csv(&cases);
    let table: Vec<Vec<_>> = text.lines().map(|line| line.split(',').collect()).collect();
    assert!(table.len() == 4 && table.iter().all(|row| row.len() == table[0].len()));
    let cell = |row: usize, name| table[row][table[0].iter().position(|&it| it == name).unwrap()];
    assert_eq!((cell(1, "link"), cell(1, "psi_ratio")), (cases[0].link.as_str(), ""));
    let again = probe.at(&table[2][..12].join(" ")).unwrap();
    assert_eq!(cell(2, "local_energy").parse(), Ok(again.local_energy));
    assert_eq!(cell(2, "force_y6").parse(), Ok(again.force[5][1]));
    assert_eq!(cell(2, "derivative_beta").parse(), Ok(again.parameter_derivatives["beta"]));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_printed_configuration_is_read_exactly(
        (dim, flat) in (1..=3_usize, 1..=5_usize).prop_flat_map(|(dim, n)| (Just(dim), vec(-1e3..1e3_f64, dim * n))),
        within in prop::sample::select(vec![" ", ", ", ",", "\t"]),
        between in prop::sample::select(vec!["\n", "; ", "\r\n", "], [", ")\n("]),
        exponents: bool,
    ) {
        let number = |x: &f64| if exponents { format!("{x:e}") } else { format!("{x:?}") };
        let row = |row: &[f64]| row.iter().map(number).collect::<Vec<_>>().join(within);
        let text = flat.chunks(dim).map(row).collect::<Vec<_>>().join(between);
        let probe = probe(&format!("system=bosons&dim={dim}&n={}", flat.len() / dim));
        prop_assert_eq!(probe.positions(&text).unwrap().concat(), flat);
    }

    #[test]
    fn extreme_coordinates_give_finite_numbers_or_a_message(
        link in prop::sample::select(vec!["n=6", "system=bosons&n=4&a=0.1", "dim=3&n=2", "system=helium&jastrow=flex"]),
        numbers in vec(prop_oneof![4 => -2.0..2.0, 1 => prop::sample::select(vec![0.0, 1e-300, 1e-30, 40.0, 1e30, -1e300])], 15),
    ) {
        let probe = probe(link);
        let shape = probe.case(0).unwrap().positions;
        let (to, at) = (&numbers[..shape[0].len()], &numbers[3..3 + shape.concat().len()]);
        if let Ok(mut report) = probe.at(&format!("{at:?}")) {
            report.proposal = probe.propose(&report, 1, &format!("{to:?}"), None).ok();
            let text = to_csv(&[report]);
            prop_assert!(!text.contains("NaN") && !text.contains("inf"), "{}", text);
        }
    }
}
