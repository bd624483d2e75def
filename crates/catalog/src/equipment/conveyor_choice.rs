use vtcalc_model::field::section;

use vtcalc_physics::conveyors::{self, Conveyor, Exclusion, Ranked, Task};

use crate::common::{self, sources};
use crate::{findings, prelude::*};

/// In the order of [`conveyors::CRITERIA`]: the weight's name, and the criterion.
const CRITERIA: [(&str, Text); conveyors::CRITERIA] = [
    ("weight_routing", t("Routing")),
    ("weight_containment", t("Containment")),
    ("weight_energy", t("Energy")),
    ("weight_wear", t("Wear")),
    ("weight_gentleness", t("Gentle handling")),
    ("weight_explosion", t("Explosion safety")),
    ("weight_investment", t("Investment")),
    ("weight_maintenance", t("Maintenance")),
    ("weight_space", t("Space")),
    ("weight_noise", t("Noise")),
];

/// In the order of [`Conveyor`].
const CONVEYORS: [Choice; 8] = [
    Choice::new("dilute_pressure", t("Pneumatic, dilute flow under pressure")),
    Choice::new("dilute_vacuum", t("Pneumatic, vacuum")),
    Choice::new("dense_phase", t("Pneumatic, dense phase")),
    Choice::new("screw", t("Screw conveyor")),
    Choice::new("belt", t("Belt conveyor")),
    Choice::new("bucket_elevator", t("Bucket elevator")),
    Choice::new("drag_chain", t("Drag chain conveyor")),
    Choice::new("tubular_chain", t("Tubular chain conveyor")),
];

pub fn declare() -> Calculation {
    let flag = |name, label| Field::flag(name, label).default(false);
    let task = [
        common::mass_flow().required(),
        Field::number("horizontal_m", unit::M, t("Horizontal length")).range(0.0, 20_000.0).required(),
        Field::number("vertical_m", unit::M, t("Vertical height")).range(0.0, 1000.0).required(),
        common::d50().required(),
        Field::number("bends_90", unit::NONE, t("Corners on the plan")).range(0.0, 100.0).default(0.0),
        Field::count("receivers", t("Receivers")).range(1.0, 1000.0).default(1.0),
        Field::number("solids_temperature_c", unit::CELSIUS, t("Solids temperature"))
            .range(-50.0, 1000.0)
            .default(20.0),
        flag("pressurised_receiver", t("Receiver under pressure")),
        flag("hazardous", t("Toxic or hazardous")),
        flag("inert_gas", t("Needs inert gas")),
        flag("explosive_dust", t("Explosive dust")),
        flag("abrasive", t("Abrasive")),
        flag("fragile", t("Fragile")),
        flag("sticky", t("Moist or sticky")),
    ];
    let weights = CRITERIA.map(|(name, label)| {
        Field::number(name, unit::NONE, label)
            .range(0.0, 10.0)
            .help(t("1 unless given, or 3 where the task calls for it."))
            .advanced()
    });
    let conveyor = Field::choice("conveyor", t("Conveyor"), CONVEYORS);
    let score = Field::number("score", unit::NONE, t("Score, 1 to 5"));
    let columns =
        vec![Field::count("rank", t("Rank")), conveyor.clone(), score.clone(), Field::text("reasons", t("Reasons"))];
    let mut matrix = vec![Field::text("criterion", t("Criterion")), Field::number("weight", unit::NONE, t("Weight"))];
    matrix.extend(CONVEYORS.map(|conveyor| Field::count(conveyor.key, conveyor.label)));
    Calculation {
        id: "conveyor_choice",
        family: Family::Equipment,
        title: t("Choice of conveyor"),
        summary: say!("Pneumatic and mechanical conveyors, ranked for a task with reasons."),
        inputs: [section(t("Task"), task), section(t("Weights"), weights)].concat().into(),
        outputs: outputs(vec![
            conveyor,
            score,
            Field::table("ranking", t("Ranking"), columns),
            Field::table("matrix", t("Weights and scores"), matrix).advanced(),
        ]),
        main: "conveyor",
        functions: function("conveyor_choice", &["mass_flow_kg_h", "horizontal_m", "vertical_m", "d50_mm"]),
        example: r#"{"mass_flow_kg_h": 8000, "horizontal_m": 120, "vertical_m": 20, "d50_mm": 3, "bends_90": 4, "fragile": true}"#.into(),
        basis: Basis {
            trust: say!("A first orientation, for one unit of each kind. The manual names this matrix but prints none of it. The limits and scores are model-labelled: a language model set them, and no measurement stands behind them."),
            rules: rules! {
                Printed: t("The criteria, and the limit of about 10 mm for pneumatic conveying (section 3.1)."),
                Assumed: t("Hard limits exclude first. The rest are ranked by their weighted mean score."),
            },
            sources: vec![sources::MANUAL],
        },
        run: Box::new(run),
        charts: no_charts,
        companion: None,
    }
}

fn read(input: Input) -> Result<Task> {
    Ok(Task {
        solids_flow: input.number("mass_flow_kg_h")? / 3600.0,
        horizontal: input.number("horizontal_m")?,
        vertical: input.number("vertical_m")?,
        d50: input.number("d50_mm")? / 1000.0,
        temperature: kelvin(input.number("solids_temperature_c")?),
        corners: input.number("bends_90")?,
        receivers: input.number("receivers")?,
        pressurised_receiver: input.flag("pressurised_receiver"),
        hazardous: input.flag("hazardous"),
        inert_gas: input.flag("inert_gas"),
        explosive_dust: input.flag("explosive_dust"),
        abrasive: input.flag("abrasive"),
        fragile: input.flag("fragile"),
        sticky: input.flag("sticky"),
        weights: CRITERIA.map(|(name, _)| input.maybe(name)),
    })
}

fn words(exclusion: &Exclusion) -> Message {
    let above = |label: Text, limit| say!("{label} above {limit}", label, limit);
    match *exclusion {
        Exclusion::TooLong(limit) => above(t("Horizontal length"), unit::M.si(limit)),
        Exclusion::TooHigh(limit) => above(t("Vertical height"), unit::M.si(limit)),
        Exclusion::TooMuch(limit) => above(t("Solids mass flow"), unit::KG_H.si(limit)),
        Exclusion::TooCoarse(limit) => above(t("Particle size d50"), unit::MM.si(limit)),
        Exclusion::TooHot(limit) => above(t("Solids temperature"), unit::CELSIUS.si(limit)),
        Exclusion::NoCorners => say!("one unit cannot turn corners"),
        Exclusion::NotClosed => say!("it is not closed"),
        Exclusion::NotAgainstPressure => say!("it cannot feed against pressure"),
        Exclusion::NotSticky => say!("sticky solids cake in it"),
        Exclusion::TooSteep => say!("steeper than 18°"),
    }
}

fn run(input: Input, _: &Context) -> Result<Outcome> {
    let ranking = read(input)?.rank().ok_or_else(|| {
        input.refusal(CRITERIA[0].0, Code::OutOfRange, t("All weights are 0. Give at least one a value."))
    })?;
    let key = |conveyor: Conveyor| CONVEYORS[conveyor as usize].key;
    let list = |criteria: &[usize]| match criteria {
        [] => Text::verbatim("–").into(),
        _ => Message::join(criteria.iter().map(|&index| CRITERIA[index].1), ", "),
    };
    let ranked = |(index, ranked): (usize, &Ranked)| {
        let reasons = say!("Strong: {strong}. Weak: {weak}.", strong = list(&ranked.strong), weak = list(&ranked.weak));
        record! {"rank" => index + 1, "conveyor" => key(ranked.conveyor), "score" => ranked.score, "reasons" => reasons}
    };
    let excluded = ranking.excluded.iter().map(|(conveyor, reasons)| {
        let reasons = say!("Excluded: {reasons}.", reasons = Message::join(reasons.iter().map(words), "; "));
        record! {"conveyor" => key(*conveyor), "reasons" => reasons}
    });
    let criterion = |index: usize| {
        let row = record! {"criterion" => CRITERIA[index].1, "weight" => ranking.weights[index]};
        conveyors::ALL.into_iter().fold(row, |row: Record, one| row.with(key(one), f64::from(one.scores()[index])))
    };
    let values = record! {
        "conveyor" => ranking.ranked.first().map(|best| key(best.conveyor)),
        "score" => ranking.ranked.first().map(|best| best.score),
        "ranking" => ranking.ranked.iter().enumerate().map(ranked).chain(excluded).collect::<Vec<_>>(),
        "matrix" => (0..CRITERIA.len()).map(criterion).collect::<Vec<_>>(),
    };
    Ok(Outcome { values, checks: findings::checks(&[ranking.finding]) })
}
