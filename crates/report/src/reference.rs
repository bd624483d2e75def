//! The two reference pages under `docs/`, written from the declarations.

use vtcalc_model::calculation::{Family, Standing};
use vtcalc_model::field::{Presence, Prominence};
use vtcalc_model::{Calculation, Field, Lang};

const GENERATED: &str = "<!-- Generated from the catalog. To refresh it, run the tests with VTCALC_BLESS=1. -->\n\n";

fn table<const N: usize>(header: [&str; N], rows: impl IntoIterator<Item = [String; N]>) -> String {
    let line = |cells: [String; N]| format!("| {} |\n", cells.map(|cell| cell.replace('|', "\\|")).join(" | "));
    let body: String = rows.into_iter().map(line).collect();
    format!("{}|{}\n{body}\n", line(header.map(String::from)), "---|".repeat(N))
}

/// One row for each field, with the members of tables and groups below it.
fn field_table<'a>(heading: &str, fields: impl Iterator<Item = &'a Field>) -> String {
    let row = |path: String, field: &Field| {
        let required = if field.presence == Presence::Required && heading == "Input" { "Required. " } else { "" };
        [
            format!("`{path}`"),
            field.label.english.into(),
            field.unit.symbol.into(),
            format!("{required}{}", vtcalc_model::field::notes(field, Lang::En)).trim().into(),
        ]
    };
    let mut rows = vec![];
    for field in fields.filter(|field| !vtcalc_model::verdict::NAMES.contains(&field.name)) {
        rows.push(row(field.name.into(), field));
        let members = field.inner().into_iter().flat_map(|inner| inner.iter());
        rows.extend(members.map(|member| row(format!("{}.{}", field.name, member.name), member)));
    }
    if rows.is_empty() { String::new() } else { table([heading, "Meaning", "Unit", "Notes"], rows) }
}

/// `docs/functions.md`.
pub fn functions() -> String {
    let signatures = vtcalc_sheet::signatures(Lang::En);
    let (case, line_results) = (vtcalc_catalog::case_fields(), vtcalc_catalog::result_fields());
    let mut page = format!("{GENERATED}# Function reference\n\n");
    page += "Each calculation is a sheet function, `POST /v1/calc/<id>` and `vtcalc calc <id>`, with the same names. Inputs that \
             are not arguments go into `options`. Every result also has `status`, `checks` and `notes`. [Sheet functions](sheet-functions.md) \
             has the grammar, and [Methods](methods.md) says how far each result can be trusted.\n\n";
    page += &table(
        ["Id", "Calculation"],
        vtcalc_catalog::all().iter().map(|c| [format!("[`{0}`](#{0})", c.id), c.title.english.into()]),
    );
    page += "## A conveying case\n\nThe conveying methods share these inputs and results, and the design solvers take the same inputs.\n\n";
    page += &field_table("Input", case.iter());
    page += &field_table("Result", line_results.iter());
    for calculation in vtcalc_catalog::all() {
        let takes_case = matches!(calculation.family, Family::Line | Family::Design);
        page += &format!(
            "## {}\n\n**{}.** {}\n\n",
            calculation.id,
            calculation.title.english,
            calculation.summary.text(Lang::En)
        );
        for signature in
            signatures.iter().filter(|s| calculation.functions.iter().any(|function| function.name == s.name))
        {
            page += &format!("    ={}\n", signature.usage());
        }
        page += &format!("\nMain result: `{}`.", calculation.main);
        page += if takes_case { " It takes [a conveying case](#a-conveying-case).\n\n" } else { "\n\n" };
        let own =
            |field: &&Field| field.prominence != Prominence::Unused && !(takes_case && case.get(field.name).is_some());
        page += &field_table("Input", calculation.inputs.iter().filter(own));
        let shared = |field: &&Field| {
            calculation.family == Family::Line && line_results.iter().any(|common| common.name == field.name)
        };
        page += &field_table("Result", calculation.outputs.iter().filter(|field| !shared(field)));
    }
    page.trim_end().to_owned() + "\n"
}

/// `docs/methods.md`.
pub fn methods() -> String {
    let common = vtcalc_catalog::common_rules();
    let rules = |rules: &mut dyn Iterator<Item = &(Standing, vtcalc_model::Text)>| {
        table(
            ["Rule", "Standing"],
            rules.map(|(standing, rule)| [rule.english.into(), standing.label().english.into()]),
        )
    };
    let section = |calculation: &Calculation| {
        let basis = &calculation.basis;
        let sources: Vec<_> = basis.sources.iter().map(|source| source.english).collect();
        let sources = if sources.is_empty() { String::new() } else { format!("Sources: {}.\n\n", sources.join("; ")) };
        let own = rules(&mut basis.rules.iter().filter(|rule| !common.contains(rule)));
        format!(
            "## {} (`{}`)\n\n{}\n\n{own}{sources}",
            calculation.title.english,
            calculation.id,
            basis.trust.text(Lang::En)
        )
    };
    let page = format!(
        "{GENERATED}# Methods\n\nEach rule has a standing. {}\n\n“The manual” is that of VT-Toolbox 2.0.2, and equation numbers are its \
         own unless a paper is named. vtcalc is independent of its vendor. [The line solver](line-solver.md) describes the two schemes \
         and the checks, and [Accuracy](accuracy.md) has the measured agreement with sources and test data.\n\n\
         ## All conveying methods\n\nμ is the loading, ρ and v the local gas density and superficial velocity, D the bore, c the slip \
         (solids over gas velocity), λ_S the solids friction factor, and q = μρv²/2.\n\n{}{}",
        Standing::LEGEND.english,
        rules(&mut common.iter()),
        vtcalc_catalog::all().iter().map(section).collect::<String>()
    );
    page.trim_end().to_owned() + "\n"
}
