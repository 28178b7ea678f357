//! Links with formulas, and the changes that the editor makes to them.

use crate::form::{form, list, text};
use crate::{assert_refused, canonical, parse, value};
use serde_json::{Value, json};

fn custom(keys: &str) -> String {
    format!("system=custom&{keys}")
}

fn revise(link: &str, changes: &[(&str, &str)]) -> Value {
    serde_json::to_value(qmc_lab::link::revise(link, changes)).unwrap()
}

fn revised(link: &str, changes: &[(&str, &str)]) -> String {
    let revision = revise(link, changes);
    revision["link"].as_str().unwrap_or_else(|| panic!("{}", revision["error"])).into()
}

const WELL: &str = "system=custom&potential=x^4-D*x^2&psi=exp(-a*(x-b)^2)&D=2&a=1.5&b=0.5";

#[test]
fn a_plus_is_a_plus_unless_the_link_was_written_by_a_form() {
    for typed in
        ["x^2+1", "x^2%2B1", "x%5E2+%2B+1", "x%255E2%252B1", "x^2%20+%201", "x**2%2B1", "x²+1"]
    {
        assert_eq!(value(&custom(&format!("potential={typed}")), "potential"), "x^2+1", "{typed}");
    }
    assert_eq!(value(&custom("potential=x^2+/+2"), "potential"), "x^2/2");
}

#[test]
fn the_canonical_link_has_one_spelling_that_survives_a_mail() {
    let link = canonical(&custom(
        "n=2&potential=sum(i<j, ω² * r_ij**2) + x1^2 + x₂^2&ω=2&define=s = np.exp(-r^2)&psi=s_1*s_2",
    ));
    assert!(
        link.starts_with(
            "v=2&system=custom&n=2&dim=1&potential=sum(i%3Cj,omega%5E2*r_ij%5E2)%2Bx1%5E2%2Bx2%5E2\
         &psi=s_1*s_2&define=s%3Dexp(-r%5E2)&omega=2&method=vmc&"
        ),
        "{link}"
    );
    assert!(link.ends_with("&seed=1"));
    assert_eq!(canonical(&link), link);
}

#[test]
fn capitals_count_in_parameters_and_nowhere_else() {
    let link = parse(
        "System=Custom&Potential=V*x^2+R&PSI=N*exp(-A*x^2-a*x^4)&V=2&R=3&N=4&A=5&a=6&Steps=7&v=2",
    );
    let values = ["V", "R", "N", "A", "a", "steps", "n"].map(|key| link.value(key).unwrap());
    assert_eq!(values, ["2", "3", "4", "5", "6", "7", "1"]);
    assert_eq!(value(&custom("N=3"), "n"), "3");
    let scan = canonical(&custom("psi=exp(-A*x^2-a*x^4)&a=1&Scan=A:1:2:3:LOG&optimize=SR"));
    assert!(scan.ends_with("scan=A:1:2:3:log"), "{scan}");
}

#[test]
fn a_parameter_may_be_named_as_another_systems_key() {
    let link =
        custom("potential=omega*x^2&psi=exp(-alpha*x^2-beta*x^4-jastrow*x^6-coefficients*x^8)");
    let link = link + "&omega=500&alpha=40&beta=0&jastrow=0&coefficients=0";
    assert_eq!([value(&link, "omega"), value(&link, "optimize")], ["500", "none"]);
}

#[test]
fn no_key_of_a_typed_link_can_be_a_parameter() {
    let of_method = |method| form(&custom(&format!("n=1&psi=exp(-a*x^2)&a=1&{method}")));
    let forms = ["optimize=descent&sampler=metropolis", "method=dmc", "method=pimc"].map(of_method);
    let fields =
        forms.iter().flat_map(|form| list(&form["fields"])).map(|field| text(&field["key"]));
    for key in fields
        .filter(|key| !["a", "effort", "target_error", "extend"].contains(key))
        .chain(["v", "scan", "energy", "system"])
    {
        assert_refused(&custom(&format!("psi=exp(-{key}*x^2)")), "psi", &["is a key of the link"]);
    }
}

#[test]
fn a_later_key_gives_way_to_a_parameter_of_its_name() {
    let samples = |keys: &str| match qmc_lab::run(&custom(&format!("{keys}&steps=auto"))).unwrap() {
        qmc_lab::Outcome::Run(report) => (report.samples, report.parameters),
        qmc_lab::Outcome::Scan(_) => unreachable!(),
    };
    let (as_key, none) = samples("psi=exp(-x^2)&Effort=0.01");
    let (as_parameter, parameters) = samples("psi=exp(-effort*x^2)&effort=0.01&walkers=1");
    assert!(none.is_empty() && parameters["effort"] == 0.01);
    // One walker with the usual steps, and 256 with a hundredth of those.
    assert!((2.0..4.0).contains(&(as_key as f64 / as_parameter as f64)), "{as_key} {as_parameter}");

    let scan = custom("psi=exp(-effort*x^2)&method=dmc&scan=effort:1:2:9");
    assert_eq!(qmc_lab::Link::parse(&scan).unwrap().to_string().matches("effort=").count(), 0);
}

#[test]
fn mistakes_are_refused_with_their_place_and_their_cure() {
    for (keys, key, words) in [
        ("potential=2x^2", "potential", &["character 2", "Did you mean `2*x^2`?"][..]),
        ("psi=exp(-x^2", "psi", &["bracket"]),
        ("define=s=exp(-r&psi=s", "define", &["bracket"]),
        ("potential=x^2+y^2", "potential", &["at `y`", "dim=2"]),
        ("psi=exp(-a*x^2)", "a", &["needs a value"]),
        ("psi=exp(-a*x^2)&A=1", "a", &["Capitals count"]),
        ("psi=exp(-a*x^2)&a=much", "a", &["a number"]),
        ("psi=exp(-alpha*x^2)&alpha=1&alhpa=1", "alhpa", &["Did you mean `alpha`?"]),
        ("walker=10", "walker", &["Did you mean `walkers`?"]),
        ("psi=exp(-a*x^2)&a=-1", "psi", &["cannot be normalised with a=-1"]),
        ("psi=1", "psi", &["method=dmc"]),
        ("n=2&up=3", "up", &["at most n"]),
        ("n=2&method=pimc", "method", &["one particle"]),
        ("optimize=sr", "optimize", &["no parameter"]),
        ("psi=exp(-a*x^2-b*x^4)&a=1&b=1&optimize=sr&fix=c", "fix", &["a and b"]),
        ("scan=psi:1,2", "scan", &["can be scanned"]),
        ("scan=q:1,2", "scan", &["name in the formulas"]),
    ] {
        assert_refused(&custom(keys), key, words);
    }
    assert_refused("system=dot&potential=x^2", "potential", &["system=custom"]);
}

#[test]
fn a_link_too_long_to_be_read_again_is_refused() {
    let long = |term: &str| vec![term; 990].join("+");
    let keys = format!("potential={}&define=s={}&psi=exp(-x^2)", long("x^2"), long("x^4"));
    let error = qmc_lab::Link::parse(&custom(&keys)).unwrap_err();
    assert!(error.message.contains("the limit is 13000"), "{error}");
}

#[test]
fn a_key_of_another_method_is_noted_and_left_out() {
    let link = parse(&custom("method=pimc&dt=0.1"));
    assert_eq!(link.notices(), ["dt=0.1 has no effect with method=pimc."]);
    assert_eq!([link.value("dt"), link.value("moves")], [None, Some("staging".into())]);
    assert_eq!(parse(&custom("tau=5")).notices(), ["tau=5 has no effect with method=vmc."]);
}

#[test]
fn each_name_gets_a_slider_in_its_group() {
    let form = form(&custom("potential=omega0^2*x^2&psi=exp(-x^2-c*x)&omega0=30&c=-0.2"));
    let shown = |key: &str| {
        let field = list(&form["fields"]).iter().find(|field| field["key"] == key).unwrap();
        json!([field["group"], field["symbol"], field["slider"]["min"], field["slider"]["max"]])
    };
    assert_eq!(shown("omega0"), json!(["system", "ω_0", 0.0, 50.0]));
    assert_eq!(shown("c"), json!(["trial", "c", -0.5, 0.5]));
}

#[test]
fn whatever_a_control_offers_is_valid_or_is_refused_for_the_formulas_alone() {
    let tab = qmc_lab::link::edit("", "system", "custom");
    for link in ["vmc", "dmc", "pimc"].map(|method| revised(&tab, &[("method", method)])) {
        for field in list(&form(&link)["fields"]) {
            let choices = list(&field["choices"]).iter().map(|it| text(&it["value"]).to_owned());
            let slider = field["slider"].as_object().into_iter();
            let ends = slider.flat_map(|slider| ["min", "max"].map(|end| slider[end].to_string()));
            let changes = choices.chain(ends).map(|value| (text(&field["key"]), value));
            for (key, value) in changes.chain(field["scan"].as_str().map(|it| ("scan", it.into())))
            {
                let error = &revise(&link, &[(key, &value)])["error"];
                let is_physical = matches!(key, "dim" | "a")
                    && (error["key"] == "psi" || error["key"] == "potential");
                assert!(error.is_null() || is_physical, "{link}: {key}={value}: {error}");
            }
        }
    }
}

#[test]
fn new_names_get_a_value_and_old_ones_take_their_scans_with_them() {
    let start = canonical(&format!("{WELL}&optimize=sr&fix=b&scan=D:1,2"));
    let link = revised(&start, &[("potential", "x^2"), ("psi", "exp(-a*x^2 + c*x^4)")]);
    // No positive c can be normalised.
    assert_eq!(
        link,
        canonical(&custom("potential=x^2&psi=exp(-a*x^2+c*x^4)&a=1.5&c=0&optimize=sr"))
    );
    assert_eq!(revised(&custom("psi=exp(-a*x^2)"), &[]), canonical(&custom("psi=exp(-a*x^2)&a=1")));
    assert_eq!(revise(&format!("{WELL}&walker=3"), &[])["error"]["key"], "walker");
}

#[test]
fn a_refused_change_loses_nothing_and_a_later_one_completes_it() {
    let refused = revise(&canonical(WELL), &[("n", "2")]);
    assert_eq!((&refused["link"], &refused["error"]["key"]), (&Value::Null, &json!("potential")));
    let changes = [("potential", "sum(i,x_i^4-D*x_i^2)"), ("psi", "prod(i,exp(-a*(x_i-b)^2))")];
    let link = parse(&revised(text(&refused["attempt"]), &changes));
    assert_eq!(["n", "D", "a", "b"].map(|key| link.value(key).unwrap()), ["2", "2", "1.5", "0.5"]);

    let unnormalisable = qmc_lab::link::edit(&canonical(WELL), "a", "-1");
    assert_eq!(canonical(&qmc_lab::link::edit(&unnormalisable, "a", "1.5")), canonical(WELL));
}

#[test]
fn a_change_of_method_keeps_the_formulas_and_drops_what_it_rules_out() {
    let paths = revised(&canonical(&format!("{WELL}&optimize=sr")), &[("method", "pimc")]);
    assert_eq!(paths, canonical(&format!("{WELL}&method=pimc")));
    assert_eq!(revised(&paths, &[("method", "vmc")]), canonical(WELL));
}

#[test]
fn a_mistake_points_into_the_text_as_it_was_typed() {
    let error = &revise(WELL, &[("psi", "exp( -α * x² ) * 𝑥")])["error"];
    assert_eq!((&error["key"], &error["place"]), (&json!("psi"), &json!([17, 19])));
    let revision = revise(WELL, &[("potential", "ω²  *  y")]);
    assert_eq!(revision["error"]["place"], json!([7, 8]));
    assert!(text(&revision["typeset"][0]["mathml"][0]).contains("<mi>V</mi><mo>=</mo>"));
    assert_eq!(revise(WELL, &[("potential", "2 x")])["error"]["fixes"][0]["text"], "2*x");
}

#[test]
fn a_fix_shows_what_it_writes_and_every_reading_is_offered() {
    let psi = "exp(-2*r1-2*r2-0.01*(r1-r2)^2+r12/2(1+b*r12)-0.02*(r1+r2)^2-0.001*r12^2)";
    let fixes = &revise(&custom("n=2&dim=3"), &[("psi", psi)])["error"]["fixes"];
    assert_eq!(
        Vec::from_iter(list(fixes).iter().map(|fix| text(&fix["shown"]))),
        ["…1-r2)^2+r12/2*(1+b*r12)-0.02*(r1+r…", "…1-r2)^2+r12/(2*(1+b*r12))-0.02*(r1+r…"]
    );
    let words = ["`exp(-x^2/2*s^2)` or `exp(-x^2/(2*s^2))`"];
    assert_refused(&custom("psi=exp(-x^2/2s^2)"), "psi", &words);
}

#[test]
fn a_parameter_that_is_deleted_hands_its_value_to_no_key() {
    let plain = canonical(&custom("psi=exp(-x^2)"));
    for name in ["N", "Dim", "Steps", "Seed", "V", "Energy"] {
        for stated in [format!("{name}=3"), format!("scan={name}:2,3")] {
            let link = canonical(&custom(&format!("psi={name}*exp(-x^2)&{stated}")));
            assert_eq!(revised(&link, &[("psi", "exp(-x^2)")]), plain, "{stated}");
            let half_typed = revise(&link, &[("psi", "exp(-x^")]);
            assert_eq!(revised(text(&half_typed["attempt"]), &[("psi", "exp(-x^2)")]), plain);
        }
    }
}
