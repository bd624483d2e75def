//! An office's list of solids. The invariant: a listed solid gives what its values give when they are typed in.

use serde_json::{Value as Json, json};

use crate::program::{Folder, Server, example, with};

const LIST: &str = "name;d50_mm;Particle density [kg/m³];Bulk density [lb/ft3];friction_coefficient_1_m;friction_multiplier;wedging_factor;method;Remarks
Quarzsand grün;0,3;2650;100;0,05;1,25;;siegel;Versuch 3
Broken;0,3;heavy;100;;;;;
Wheat;3;1400;45;0,09;;;;
Kalk;200 mesh;2700;60;0,06;;0,5;;
";

fn sand() -> Json {
    json!({"d50_mm": 0.3, "particle_density_kg_m3": 2650, "bulk_density_kg_m3": "100 lb/ft3", "friction_coefficient_1_m": 0.05, "friction_multiplier": 1.25})
}

fn line(changes: Json) -> Json {
    with(with(example("siegel"), json!({"material": null, "mass_flow_kg_h": 5000})), changes)
}

fn calc(folder: &Folder, id: &str, input: &Json, flags: &[&str]) -> crate::program::Ended {
    folder.write("case.json", input.to_string());
    folder.run(&[&["calc", id, "case.json"], flags].concat())
}

fn codes(list: &Json) -> Vec<&str> {
    list.as_array().unwrap().iter().filter_map(|entry| entry["code"].as_str()).collect()
}

#[test]
fn a_listed_solid_works_by_name_and_its_files_open_without_the_list() {
    let (folder, listed) = (Folder::new(), ["--materials", "list.csv"]);
    folder.write("list.csv", LIST);
    let typed = calc(&folder, "siegel", &line(sand()), &[]).json();
    let by_name = line(json!({"material": "quarzsand GRUEN"}));
    let ended = calc(&folder, "siegel", &by_name, &["--materials", "list.csv", "-o", "out.xlsx"]);
    assert!(ended.err.contains("list.csv: C3: ") && ended.err.contains("list.csv: A4: "), "{}", ended.err);
    assert_eq!(ended.json()["total_bar"], typed["total_bar"]);
    assert!(codes(&ended.json()["notes"]).contains(&"office_material"));
    assert_eq!(
        folder.run(&["run", "out.xlsx", "--json"]).json()["cases"][0]["result"]["total_bar"],
        typed["total_bar"]
    );

    // Nor does a changed list change the file's case, or a row with a library name the library's.
    let wheat = line(json!({"material": "Weizen"}));
    let (alone, beside) =
        (calc(&folder, "siegel", &wheat, &[]).json(), calc(&folder, "siegel", &wheat, &listed).json());
    assert!(alone["total_bar"] == beside["total_bar"] && codes(&beside["checks"]).contains(&"office_material_hidden"));
    calc(&folder, "siegel", &line(json!({"material": "Broken"})), &listed).refused("list has a fault: list.csv: C3");
    folder
        .write("list.csv", LIST.replace("1,25;", "2;").replace("friction_multiplier", "slip").replace(";2;", ";0,5;"));
    let again = folder.run(&["run", "out.xlsx", "--json", "--materials", "list.csv"]).json();
    assert_eq!(again["cases"][0]["result"]["total_bar"], typed["total_bar"]);
}

#[test]
fn constants_hold_only_for_their_method() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("home")).unwrap();
    folder.write("home/materials.csv", LIST);
    let plug = |solid: Json| calc(&folder, "plug", &with(example("plug"), solid), &[]).json();
    let unfitted =
        with(sand(), json!({"material": null, "friction_coefficient_1_m": null, "friction_multiplier": null}));
    assert_eq!(plug(json!({"material": "Quarzsand grün"}))["total_bar"], plug(unfitted)["total_bar"]);
    let plant = calc(&folder, "plant", &with(example("plant"), json!({"material": "Kalk"})), &[]).json();
    assert!(!plant["checks"].to_string().contains("input_without_effect"), "{}", plant["checks"]);
}

#[test]
fn a_list_gives_the_same_solids_however_it_was_saved() {
    let folder = Folder::new();
    let utf16 =
        |text: &str| [0xFEFF].into_iter().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let variants = [
        LIST.as_bytes().to_vec(),
        LIST.replace('\n', "\r\n").chars().map(|c| c as u8).collect(),
        utf16(&LIST.replace(';', "\t")),
        format!("\u{feff}Our solids\n\n{}", LIST.replace(',', ".").replace(';', ",")).into_bytes(),
    ];
    let solids = variants.map(|bytes| {
        folder.write("list", bytes);
        let all = calc(&folder, "material", &json!({}), &["--materials", "list"]).json()["library"].take();
        all.as_array().unwrap().iter().filter(|solid| solid["from_office"] == true).cloned().collect::<Vec<_>>()
    });
    assert_eq!(
        solids[0].iter().map(|solid| solid["name"].as_str().unwrap()).collect::<Vec<_>>(),
        ["Quarzsand grün", "Kalk"]
    );
    solids.iter().for_each(|variant| assert_eq!(*variant, solids[0]));
}

#[test]
fn a_server_has_its_list_in_cells_forms_and_workbooks() {
    let folder = Folder::new();
    folder.write("list.csv", LIST);
    let server = Server::start(&["--materials", folder.path("list.csv").to_str().unwrap()]);
    let post = |path: &str, body: Json| server.send(path, &body).json::<Json>().unwrap();
    let route = json!({"route": [{"horizontal_m": 50}]});
    let total = post("/v1/calc/siegel", line(with(sand(), route.clone())))["total_bar"].clone();
    let calls = json!({"calls": [{"function": "VT_SIEGEL", "args": ["Quarzsand grün", 5000, 24, 100, [[50]]]}]});
    assert_eq!(post("/v1/cells", calls)["results"][0]["value"], total);
    let view = post("/v1/views/siegel", line(with(route, json!({"material": "Quarzsand grün"}))));
    assert_eq!((&view["result"]["total_bar"], &view["input"]["friction_multiplier"]), (&total, &json!(1.25)));
    let list = "method;material;mass_flow_kg_h;end_velocity_m_s;diameter_mm;horizontal_m\nsiegel;Quarzsand grün;5000;24;100;50\n";
    let run: Json = server.post("/v1/workbooks/run?format=json").body(list).send().unwrap().json().unwrap();
    assert_eq!((&run["cases"][0]["result"]["total_bar"], &run["cases"][0]["input"]["d50_mm"]), (&total, &json!(0.3)));
}

#[test]
fn a_solid_has_a_row_for_each_method_and_what_is_left_out_gets_a_caution() {
    let folder = Folder::new();
    let list = "name;d50_mm;particle_density_kg_m3;bulk_density_kg_m3;friction_multiplier;Fitted for the method;Friction factor
Both;3;1400;700;1,5;plug;
Both;3;1400;700;1,25;siegel;
Twice;3;1400;700;1,25;;
Twice;3;1400;700;2;;
Unread;3;1400;700;;;1,4
";
    folder.write("list.csv", list);
    let run = |solid: Json| calc(&folder, "siegel", &line(solid), &["--materials", "list.csv"]).json();
    let typed =
        json!({"d50_mm": 3, "particle_density_kg_m3": 1400, "bulk_density_kg_m3": 700, "friction_multiplier": 1.25});
    let both = run(json!({"material": "Both"}));
    assert_eq!(both["total_bar"], run(typed)["total_bar"]);
    assert!(!codes(&both["checks"]).contains(&"office_material_incomplete"));
    for (name, words) in [("Twice", "stands in A4 already"), ("Unread", "“Friction factor”")] {
        let checks = &run(json!({"material": name}))["checks"];
        assert!(
            codes(checks).contains(&"office_material_incomplete") && checks.to_string().contains(words),
            "{checks}"
        );
    }
}

#[test]
fn a_fit_stays_with_its_solid_until_a_constant_is_changed() {
    let folder = Folder::new();
    let head = "name;d50_mm;particle_density_kg_m3;bulk_density_kg_m3;method;friction_multiplier;scheme;calibrated_runs;calibrated_scatter_percent";
    folder.write("list.csv", format!("{head}\nKalk;0,05;2700;900;siegel;1,3;converged;4;0,6"));
    let runs = |id: &str, more: Json| {
        let result =
            calc(&folder, id, &with(line(json!({"material": "Kalk"})), more), &["--materials", "list.csv"]).json();
        (result["calibrated_runs"].clone(), result["calibrated_scatter_percent"].clone())
    };
    assert_eq!(runs("siegel", json!({"mass_flow_kg_h": "5 m3/h"})), (json!(4), json!(0.6)));
    assert!(
        runs("siegel", json!({"friction_multiplier": 1.1})).0.is_null() && runs("stegmaier", json!({})).0.is_null()
    );
}

#[test]
fn an_offices_own_solid_wins_over_an_everyday_one() {
    let folder = Folder::new();
    folder.write("list.csv", "name;d50_mm;particle_density_kg_m3;bulk_density_kg_m3\nFly ash;0,04;2300;950");
    let ended = calc(&folder, "siegel", &line(json!({"material": "fly ash"})), &["--materials", "list.csv"]);
    assert!(
        ended.json()["bulk_density_kg_m3"] == 950
            && !ended.json()["checks"].to_string().contains("office")
            && !ended.err.contains("list.csv")
    );
}
