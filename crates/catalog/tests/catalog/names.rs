//! The names of solids: synonyms, suggestions, and solids of one's own.

use serde_json::json;
use vtcalc_model::{Code, Error, Lang};

use crate::{calc, example, try_calc, with};

fn refusal(name: &str) -> Error {
    let error = try_calc("siegel", &with(&example("siegel"), json!({"material": name}))).expect_err(name);
    assert_eq!((error.code, error.field.as_deref()), (Code::UnknownMaterial, Some("material")));
    error
}

#[test]
fn every_name_and_synonym_finds_its_solid() {
    let found = |name: &str| calc("material", &json!({"material": name}))["name_en"].clone();
    for solid in vtcalc_physics::materials::library() {
        let names = vtcalc_model::Text::listed("solid", &solid.name).all();
        assert_eq!(names.map(found), [json!(solid.name), json!(solid.name)]);
        solid.synonyms.split('|').filter(|name| !name.is_empty()).for_each(|name| assert_eq!(found(name), solid.name));
    }
    for row in include_str!("../../data/material_synonyms.csv").lines().filter(|row| !row.starts_with('#')).skip(1) {
        let columns: Vec<&str> = row.split(';').collect();
        assert!(columns.len() == 3 && found(columns[0]) == columns[0], "{row}");
    }
    for (names, solid) in [
        ("Polyethylene pellets|HDPE pellets|PE-Granulat|pellets, LDPE", "Polyethylene granules"),
        ("PP powder|PP-Pulver", "Polypropylene powder"),
        ("dry maize|Maize, dry|trockener Mais", "Corn, dry"),
        ("salt|Salz", "Rock salt"),
    ] {
        names.split('|').for_each(|name| assert_eq!(found(name), solid, "{name}"));
    }
    assert_eq!(calc("material", &json!({"material": "salt"}))["notes"][0]["code"], "material_synonym");
}

#[test]
fn a_suggestion_shares_a_word_or_is_a_slip_away() {
    for (name, lang, offered) in [
        ("HDPE", Lang::En, "“Polyethylene granules” or “Polyethylene powder”"),
        ("maize", Lang::De, "„Mais, feucht“ oder „Mais, trocken“"),
        ("Whaet", Lang::En, "Did you mean “Wheat”?"),
        ("Whaet", Lang::De, "Meinten Sie „Weizen“ (Wheat)?"),
        ("polyethylen pelets", Lang::En, "Did you mean “Polyethylene granules”?"),
        ("brown sugar", Lang::En, "“Sugar”"),
    ] {
        assert!(refusal(name).text(lang).contains(offered), "{}", refusal(name).text(lang));
    }
    for name in ["sand", "coal", "lime", "Kalk", "pellets", "plastic pellets"] {
        assert!(refusal(name).to_string().contains("several meanings"), "{}", refusal(name));
    }
}

/// Invariant: a name changes no number.
#[test]
fn any_name_is_a_solid_if_its_size_and_densities_come_with_it() {
    let values = json!({"material": null, "d50_mm": 0.3, "particle_density_kg_m3": 2650, "bulk_density_kg_m3": 1500, "friction_coefficient_1_m": 0.1, "mass_flow_kg_h": 5000});
    let unnamed = with(&example("siegel"), values);
    for name in ["Quartz sand 0.1-0.5", "HDPE", "bottom ash", "sand"] {
        let named = calc("siegel", &with(&unnamed, json!({"material": name})));
        assert_eq!(named["total_bar"], calc("siegel", &unnamed)["total_bar"]);
        assert!(named["notes"].to_string().contains(name));
    }
    let lacking =
        try_calc("siegel", &with(&unnamed, json!({"material": "Sand", "d50_mm": null}))).unwrap_err().to_string();
    assert!(lacking.contains("d50_mm") && !lacking.contains("bulk_density_kg_m3"), "{lacking}");
}
