//! Excel's manifest, and the metadata of the custom functions.

use serde_json::{Value as Json, json};
use vtcalc_model::{Lang, Text, VERSION, t};
use vtcalc_sheet::{Parameter, Signature, signatures};

use crate::markup::{escape, fill};

/// Excel knows the add-in by this. It never changes.
pub const ADDIN_ID: &str = "6f1c2b7e-4a53-4d0e-9b86-3e5a7c90d214";
/// The native add-in, for 32-bit and for 64-bit Excel.
pub const NATIVE_FILES: [&str; 2] = ["vtcalc32.xll", "vtcalc64.xll"];
/// Office asks by country. For any other, it takes the English.
const LOCALES: [&str; 3] = ["de-DE", "de-AT", "de-CH"];
const DESCRIPTION: Text = t("Pneumatic conveying calculations as sheet functions.");
const BUTTON: Text = t("Calculate conveying");
const TIP: Text = t("Opens the forms, and shows recent cell errors.");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    /// `=VT_SIEGEL(…)`, from a manifest without a namespace.
    Plain,
    /// `=VT.SIEGEL(…)`, for an Excel that insists on one.
    Namespace,
}

/// `functions.json`. It has no `enums`: with them, Excel is reported to fail to install the functions in a second
/// workbook.
pub fn metadata(lang: Lang, naming: Naming) -> String {
    let parameter = |parameter: &Parameter| {
        let dimensionality = if parameter.takes_range { "matrix" } else { "scalar" };
        json!({"name": parameter.name, "description": parameter.description, "type": "any", "dimensionality": dimensionality, "optional": parameter.optional})
    };
    let function = |signature: &Signature| {
        let name = if naming == Naming::Namespace { signature.name.trim_start_matches("VT_") } else { signature.name };
        json!({
            "id": name,
            "name": name,
            "description": signature.description,
            "parameters": signature.parameters.iter().map(parameter).collect::<Json>(),
            "result": {"type": "any", "dimensionality": "matrix"},
            "options": {"cancelable": true, "requiresAddress": true},
        })
    };
    json!({"functions": signatures(lang).iter().map(function).collect::<Json>()}).to_string()
}

/// The manifest for a server at `origin`, such as `https://localhost:8471`.
pub fn manifest(origin: &str, naming: Naming) -> String {
    let origin = escape(origin.trim_end_matches('/'));
    let overrides = |prefix: &str, value: &dyn Fn(Lang) -> String| {
        let one = |locale| {
            format!(
                "<{prefix}Override Locale=\"{locale}\" Value=\"{}\"/>",
                value(Lang::from_tag(locale).unwrap_or_default())
            )
        };
        LOCALES.map(one).concat()
    };
    let translated = |prefix: &str, text: Text| overrides(prefix, &|lang| escape(text.get(lang)));
    let (switch, namespace, namespace_text) = match naming {
        Naming::Plain => ("", "", ""),
        Naming::Namespace => {
            ("namespace=true", r#"<Namespace resid="Namespace"/>"#, r#"<bt:String id="Namespace" DefaultValue="VT"/>"#)
        }
    };
    let url = |file: &str, lang: &str| {
        let query: Vec<&str> = [lang, switch].into_iter().filter(|part| !part.is_empty()).collect();
        format!("{origin}/addin/{file}{}{}", if query.is_empty() { "" } else { "?" }, query.join("&amp;"))
    };

    fill(
        include_str!("../manifest.xml"),
        &[
            ("id", ADDIN_ID),
            ("version", &manifest_version()),
            ("namespace", namespace),
            ("namespace_text", namespace_text),
            ("description", DESCRIPTION.english),
            ("descriptions", &translated("", DESCRIPTION)),
            ("tip", TIP.english),
            ("tips", &translated("bt:", TIP)),
            ("button", BUTTON.english),
            ("buttons", &translated("bt:", BUTTON)),
            ("other_metadata", &overrides("bt:", &|lang| url("functions.json", &format!("lang={}", lang.code())))),
            ("metadata", &url("functions.json", "")),
            ("pane", &url("pane.html", "")),
            ("origin", &origin),
        ],
    )
}

/// Office wants a version of 1 or more, in four parts.
pub fn manifest_version() -> String {
    format!("1.{VERSION}")
}

/// The manifest with which Excel for Windows prefers the native add-in, where that is installed.
pub fn with_native_equivalent(manifest: &str) -> String {
    let files = NATIVE_FILES
        .map(|file| format!("<EquivalentAddin><FileName>{file}</FileName><Type>XLL</Type></EquivalentAddin>"))
        .concat();
    manifest.replace(
        "</VersionOverrides>",
        &format!("  <EquivalentAddins>{files}</EquivalentAddins>\n  </VersionOverrides>"),
    )
}
