//! Where a scan or an optimiser ends up. The fitted minima themselves are in `validation`.

use crate::{run, scan};

#[test]
fn a_scan_that_encloses_no_variational_minimum_has_none() {
    for link in [
        "system=hydrogen&scan=kappa:0.5:0.9:5",
        "system=hydrogen&scan=kappa:1.1:1.5:5",
        "system=hydrogen&scan=kappa:0.8,1,1.2",
        "system=hydrogen&scan=kappa:0.8:1.2:5&method=dmc",
        "system=hydrogen&kappa=0.8&scan=dt:0.1:0.5:5",
    ] {
        assert_eq!(
            scan(&format!("{link}&walkers=32&warmup=300&steps=2000")).minimum,
            None,
            "{link}"
        );
    }
}

#[test]
fn every_optimum_has_a_link_with_few_digits() {
    for link in ["n=6", "system=custom&potential=x^4&psi=exp(-a*x^2)&a=1"] {
        let report = run(&format!("{link}&optimize=sr&iterations=5&walkers=32&steps=200"));
        let short =
            qmc_lab::Link::parse(&report.optimization.unwrap().short_link.unwrap()).unwrap();
        for (key, exact) in report.parameters {
            let text = short.value(&key).unwrap();
            assert!(text.len() <= 7 && (text.parse::<f64>().unwrap() / exact - 1.0).abs() < 1e-4);
        }
    }
}
