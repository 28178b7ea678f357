use crate::{canonical, parse, value};
use qmc_lab::link::edit;
use serde_json::Value;

pub fn form(text: &str) -> Value {
    serde_json::to_value(qmc_lab::link::form(text)).unwrap()
}

pub fn list(json: &Value) -> &[Value] {
    json.as_array().unwrap()
}

pub fn text(json: &Value) -> &str {
    json.as_str().unwrap()
}

fn field<'a>(form: &'a Value, key: &str) -> &'a Value {
    list(&form["fields"]).iter().find(|field| field["key"] == key).unwrap_or(&Value::Null)
}

#[test]
fn only_a_default_that_differs_between_points_is_per_point() {
    let form = form("method=dmc&scan=omega:0.1,1");
    let per_point =
        ["beta", "seed", "window", "feedback"].map(|key| &field(&form, key)["per_point"]);
    assert_eq!(per_point, [true, false, false, false]);
}

#[test]
fn a_bad_link_keeps_its_good_keys() {
    for bad in ["n=57", "omega=-1", "alpha=abc", "omgea=1", "walkers=1e12", "scan=x"] {
        let form = form(&format!("beta=0.25&{bad}&seed=9"));
        assert_eq!(form["error"]["key"], bad.split('=').next().unwrap());
        assert_eq!(form["link"], Value::Null);
        assert_eq!(form["repaired"], canonical("beta=0.25&seed=9"));
        assert_eq!(field(&form, "beta")["value"], "0.25");
    }
    let form = form("alpha=abc");
    assert_eq!(field(&form, "alpha")["value"], "abc");
    assert_eq!(field(&form, "alpha")["invalid"], true);
}

#[test]
fn fields_and_formulas_follow_the_keys() {
    let (full, free) = (form(""), form("coulomb=off&sampler=metropolis"));
    assert!(field(&full, "beta").is_object() && field(&full, "step").is_null());
    assert!(field(&free, "beta").is_null() && field(&free, "step").is_object());
    assert!(text(&full["formulas"][0]["text"]).ends_with("+ ∑_(i<j) 1/(r_(ij))"));
    assert!(!text(&free["formulas"][0]["text"]).contains("i<j"));
    assert_eq!(full["title"], "2 electrons in a 2D quantum dot");
}

#[test]
fn defaults_follow_an_edit_and_choices_stay() {
    let edited = |link, key, to| canonical(&edit(&canonical(link), key, to));
    assert_eq!(edited("", "n", "56"), canonical("n=56"));
    assert_eq!(edited("alpha=0.7&steps=123", "n", "6"), canonical("n=6&alpha=0.7&steps=123"));
    assert_eq!(edited("alpha=0.7", "alpha", ""), canonical(""));
    assert_eq!(edited("n=10", "dim", "3"), canonical("dim=3"));
    assert_eq!(edited("n=4&spin=2", "n", "6"), canonical("n=6"));
    assert_eq!(edited("step=2", "step", "auto"), canonical("sampler=metropolis"));
    assert_eq!(edited("step=2", "method", "dmc"), canonical("method=dmc"));
    assert_eq!(edited("n=6&seed=4", "system", "helium"), canonical("system=helium&seed=4"));
    assert_eq!(edited("scan=beta:0:1:3", "jastrow", "none"), canonical("jastrow=none"));
    assert_eq!(edited("scan=n:2,6&scan2=omega:1,2", "scan", ""), canonical("scan=omega:1,2"));
    assert_eq!(value(&edit(&canonical(""), "jastrow", "flex"), "optimize"), "sr");
    assert_eq!(edit("embed=1&engine=1", "seed", "2"), "v=2&seed=2&embed=1");
}

#[test]
fn a_bad_edit_is_reported_by_the_form() {
    assert_eq!(form(&edit("", "omega", "1&n=6"))["error"]["key"], "omega");
    assert_eq!(form(&edit("", "omgea", "1"))["error"]["key"], "omgea");
    assert_eq!(form(&edit("", "system", "argon"))["error"]["key"], "system");
}

#[test]
fn whatever_a_control_offers_is_a_valid_link() {
    let more = ["method=dmc", "optimize=descent", "omega=0.01&dim=3", "system=helium&z=10"];
    let gallery = form("")["gallery"].clone();
    let open = |system: &Value| qmc_lab::link::edit("", "system", text(&system["value"]));
    let systems = list(&gallery).iter().flat_map(|shelf| list(&shelf["systems"]));
    let mut links: Vec<_> = systems.map(open).collect();
    // What suits typed formulas depends on them, and the editor holds back what does not.
    links.retain(|link| form(link)["typed"] == false);
    for link in links.iter().map(String::as_str).chain(more) {
        for field in list(&form(link)["fields"]) {
            let key = text(&field["key"]);
            let choices = list(&field["choices"]).iter().map(|c| text(&c["value"]).to_owned());
            let slider = field["slider"].as_object().into_iter();
            let ends = slider.flat_map(|slider| ["min", "max"].map(|end| slider[end].to_string()));
            for offered in choices.chain(ends) {
                let edited = parse(&edit(link, key, &offered));
                let is_kept = edited.value(key).is_some() || field["value"] == offered;
                assert!(edited.notices().is_empty() && is_kept, "{link} {key}");
            }
            if let Some(scan) = field["scan"].as_str() {
                assert!(parse(&edit(link, "scan", scan)).is_scan());
            }
        }
    }
}
