//! The extension for LibreOffice Calc.

use std::io::{Cursor, Write};

use serde_json::json;
use vtcalc_model::{Lang, Text, VERSION, t};
use vtcalc_sheet::{Signature, signatures};
use zip::write::SimpleFileOptions;

use crate::markup::{escape, fill};

const NAME: Text = t("vtcalc: pneumatic conveying functions");

/// Calc has no optional parameters in its interface language: one of type `any` may be left out.
fn interface(functions: &[Signature]) -> String {
    let method = |function: &Signature| {
        // Only a name that starts with a capital may hold underscores, and it cannot be one of the keywords.
        let parameters: Vec<String> =
            function.parameters.iter().map(|parameter| format!("[in] any P_{}", parameter.name)).collect();
        format!("    sequence< sequence< any > > {}({});\n", function.name, parameters.join(", "))
    };
    let methods: String = functions.iter().map(method).collect();
    format!(
        "module org {{ module vtcalc {{\n  interface XFunctions : com::sun::star::uno::XInterface {{\n{methods}  }};\n}}; }};\n"
    )
}

fn property(name: &str, value: impl Fn(Lang) -> String) -> String {
    let value = |lang: Lang| format!(r#"<value xml:lang="{}">{}</value>"#, tag(lang), escape(&value(lang)));
    format!(r#"<prop oor:name="{name}">{}</prop>"#, Lang::ALL.map(value).concat())
}

fn tag(lang: Lang) -> &'static str {
    if lang == Lang::En { "en-US" } else { lang.code() }
}

/// The names and descriptions that the function wizard shows.
fn descriptions() -> String {
    let all = Lang::ALL.map(signatures);
    let function = |(index, english): (usize, &Signature)| {
        let of = |lang: Lang| &all[lang as usize][index];
        let parameters = english.parameters.iter().enumerate().map(|(at, parameter)| {
            let properties = property("DisplayName", |_| parameter.name.into())
                + &property("Description", |lang| of(lang).parameters[at].description.clone());
            format!(r#"<node oor:name="P_{}" oor:op="replace">{properties}</node>"#, parameter.name)
        });
        format!(
            "<node oor:name=\"{}\" oor:op=\"replace\">{}{}<prop oor:name=\"Category\"><value>Add-In</value></prop>{}<node oor:name=\"Parameters\">{}</node></node>\n",
            english.name,
            property("DisplayName", |_| english.name.into()),
            property("Description", |lang| of(lang).description.clone()),
            property("CompatibilityName", |_| english.name.into()),
            parameters.collect::<String>()
        )
    };
    fill(
        include_str!("../calc/CalcAddIns.xcu"),
        &[("functions", &all[0].iter().enumerate().map(function).collect::<String>())],
    )
}

/// The .oxt file for a server at `server`, such as `http://localhost:8470`.
pub fn extension(server: &str, api_key: Option<&str>) -> zip::result::ZipResult<Vec<u8>> {
    let english = signatures(Lang::En);
    let no_answer = t("No answer from vtcalc at {server} ({cause}).");
    let settings = json!({
        "server": server,
        "api_key": api_key,
        "functions": english.iter().map(|function| function.name).collect::<Vec<_>>(),
        "no_answer": Lang::ALL.map(|lang| (lang.code(), no_answer.get(lang))).into_iter().collect::<serde_json::Value>(),
    });
    let name = |lang: Lang| format!(r#"<name lang="{}">{}</name>"#, lang.code(), escape(NAME.get(lang)));
    let files = [
        ("META-INF/manifest.xml", include_str!("../calc/manifest.xml").into()),
        (
            "description.xml",
            fill(
                include_str!("../calc/description.xml"),
                &[("version", VERSION), ("names", &Lang::ALL.map(name).concat())],
            ),
        ),
        ("functions.idl", interface(&english)),
        ("CalcAddIns.xcu", descriptions()),
        ("Jobs.xcu", include_str!("../calc/Jobs.xcu").into()),
        ("component.py", include_str!("../calc/component.py").into()),
        ("pythonpath/vtcalc_client.py", include_str!("../calc/vtcalc_client.py").into()),
        ("pythonpath/vtcalc_settings.json", settings.to_string()),
    ];
    let mut archive = zip::ZipWriter::new(Cursor::new(vec![]));
    for (name, content) in files {
        archive.start_file(name, SimpleFileOptions::default())?;
        archive.write_all(content.as_bytes())?;
    }
    Ok(archive.finish()?.into_inner())
}
