//! A case's route as the pieces of its sketch.

use vtcalc_catalog::Ways;
use vtcalc_model::language::{quoted, significant};
use vtcalc_model::{Field, Lang, Record, Value, t, unit};

use super::stage::Stage;
use crate::sketch::Piece;

/// A pipe's nominal size if it is a listed one, and its bore with the unit.
pub fn pipe(field: &Field, bore: f64, lang: Lang) -> (Option<String>, String) {
    let nominal = field.unit.convert(bore, unit::MM).and_then(|bore| vtcalc_catalog::nominal_of(bore / 1000.0));
    (nominal, format!("{}\u{a0}{}", significant(bore, 4, lang), field.unit.symbol))
}

/// The rows of the way that the results are for, in flow order.
pub fn rows(line: &Stage) -> Vec<&Record> {
    vtcalc_catalog::rows_of(&line.input, line.found("way").and_then(|way| way.1.as_text()))
}

/// Each row's bore. Behind a splitter, its branches keep theirs.
pub fn bores(line: &Stage) -> Vec<f64> {
    let mut usual = line.input.number("diameter_mm");
    let bore = |row: &Record| {
        let own = row.number("diameter_mm");
        usual = row
            .number("branches")
            .map_or(usual, |count| own.filter(|_| count > 1.0).or(line.input.number("diameter_mm")));
        own.or(usual)
    };
    rows(line).into_iter().filter_map(bore).collect()
}

/// How many pipes run side by side in each row.
pub fn branches(line: &Stage) -> Vec<f64> {
    let mut count = 1.0;
    let of_row = |row: &Record| {
        count = row.number("branches").unwrap_or(count);
        count
    };
    rows(line).into_iter().map(of_row).collect()
}

/// The other ways, where they part from the one that is drawn or join it: each with the number of that way's rows before it.
fn forks(line: &Stage, length: &dyn Fn(f64) -> String) -> Vec<(usize, Piece)> {
    let (Ok(Some(ways)), Ok(result)) = (Ways::of(&line.input), &line.result) else { return vec![] };
    let Some(drawn) = result.text("way").and_then(|name| ways.find(name)) else { return vec![] };
    let own: Vec<u64> = ways.masks.iter().copied().filter(|mask| mask >> drawn & 1 == 1).collect();
    let fork = |row: &Record| {
        let way = ways.find(row.text("name")?).filter(|&way| way != drawn)?;
        let is_shared = |mask: &u64| mask >> way & 1 == 1;
        let at = match ways.are_sources {
            true => own.iter().position(is_shared).unwrap_or(own.len()),
            false => own.iter().rposition(is_shared).map_or(0, |last| last + 1),
        };
        let label = format!("{}, {}", quoted(&ways.names[way]), length(row.number("length_m")?));
        Some((at, Piece::Fork { is_source: ways.are_sources, label }))
    };
    result.rows("ways").filter_map(fork).collect()
}

/// A row's lengths of pipe, each as its run and its rise. One with both is level first, as in the elevation's chart.
pub fn lengths(row: &Record) -> impl Iterator<Item = (f64, f64)> {
    let number = |name| row.number(name).unwrap_or(0.0);
    let (sine, cosine) = number("angle_deg").to_radians().sin_cos();
    let sloped = (number("length_m") * if cosine < 1e-9 { 0.0 } else { cosine }, number("length_m") * sine);
    [(number("horizontal_m"), 0.0), (0.0, number("vertical_m")), sloped]
        .into_iter()
        .filter(|length| *length != (0.0, 0.0))
}

pub fn of(line: &Stage, lang: Lang) -> Vec<Piece> {
    let column = |name: &str| line.calculation.inputs.get_path(&format!("route.{name}"));
    let length = |value: f64| {
        format!("{} {}", significant(value, 3, lang), column("horizontal_m").map_or("", |field| field.unit.symbol))
    };
    let (bores, mut pieces) = (bores(line), vec![]);
    let forks = forks(line, &length);
    let is_stepped = bores.iter().any(|bore| *bore != bores[0]) || rows(line).iter().any(|row| row.has("branches"));
    for (index, row) in rows(line).into_iter().enumerate() {
        pieces.extend(forks.iter().filter(|fork| fork.0 == index).map(|fork| fork.1.clone()));
        let number = |name| row.number(name).filter(|value| *value != 0.0);
        if let (Some(field), Some(&bore), true) = (column("diameter_mm"), bores.get(index), is_stepped)
            && (index == 0 || bores[index - 1] != bore || row.has("branches"))
        {
            let (nominal, bore) = pipe(field, bore, lang);
            let count =
                number("branches").filter(|&count| count > 1.0).map_or(String::new(), |count| format!("{count} × "));
            pieces.push(Piece::Bore(count + &nominal.unwrap_or(bore)));
        }
        pieces.extend(number("added_gas_nm3_h").map(|_| Piece::AddedGas));
        for (mut run, mut rise) in lengths(row) {
            // Rows that go on in one direction are one pipe.
            if let Some(&Piece::Pipe { run: before, rise: risen, .. }) = pieces.last()
                && (risen.atan2(before) - rise.atan2(run)).abs() < 1e-9
            {
                (run, rise) = (run + before, rise + risen);
                pieces.pop();
            }
            let slope = significant(rise.atan2(run).to_degrees(), 2, lang);
            let label =
                length(run.hypot(rise)) + &if run * rise == 0.0 { String::new() } else { format!(", {slope}°") };
            pieces.push(Piece::Pipe { run, rise, label });
        }
        let hose = |run| Piece::Hose { run, label: format!("{} {}", length(run), t("hose").get(lang)) };
        pieces.extend(number("hose_m").map(hose));
        pieces.extend(number("equivalent_length_m").map(|extra| Piece::Part(format!("+{}", length(extra)))));

        let count = |(name, angle)| {
            number(name).map(|count| {
                if count == 1.0 {
                    format!("{angle}°")
                } else {
                    format!("{} × {angle}°", significant(count, 3, lang))
                }
            })
        };
        let counts: Vec<String> = [("bends_90", 90), ("bends_45", 45)].into_iter().filter_map(count).collect();
        let kind = row.get("bend_kind").filter(|kind| **kind != Value::from("long"));
        let kind = column("bend_kind").zip(kind).map(|(field, kind)| field.display(kind, 0, lang));
        if !counts.is_empty() {
            let label = counts.into_iter().chain(kind).collect::<Vec<_>>().join(", ");
            pieces.push(Piece::Bends(if label == "90°" { String::new() } else { label }));
        }
    }
    pieces.extend(forks.into_iter().filter(|fork| fork.0 == bores.len()).map(|fork| fork.1));
    pieces
}
