//! The files of the web page, which is also Excel's task pane.

use std::sync::LazyLock;

use serde_json::Value as Json;
use vtcalc_model::{Lang, Text, t};

use crate::markup::{escape, fill};

const OFFICE_JS: &str = r#"<script src="https://appsforoffice.microsoft.com/lib/1/hosted/office.js"></script>"#;

const NOT_LOADED: Text = t("The add-in did not load whole. Start “vtcalc serve”, then restart Excel.");

macro_rules! assets {
    ($($path:literal),* $(,)?) => {
        &[$(($path, include_bytes!(concat!("../web/", $path)))),*]
    };
}

/// A test checks that this lists every file under `web/`.
pub const ASSETS: &[(&str, &[u8])] = assets![
    "api.js",
    "dom.js",
    "download.js",
    "main.js",
    "navigation.js",
    "server.js",
    "store.js",
    "style.css",
    "text.js",
    "translations.js",
    "units.js",
    "values.js",
    "workbook.js",
    "excel/batcher.js",
    "excel/block.js",
    "excel/call.js",
    "excel/errors.js",
    "excel/functions.js",
    "excel/insert.js",
    "excel/sheet.js",
    "form/control.js",
    "form/entry.js",
    "form/form.js",
    "form/paste.js",
    "form/route-sketch.js",
    "form/solid.js",
    "form/table-editor.js",
    "icons/16.png",
    "icons/32.png",
    "icons/64.png",
    "icons/80.png",
    "import/answers.js",
    "import/case.js",
    "import/grid.js",
    "import/questions.js",
    "import/reading.js",
    "result/details.js",
    "result/table.js",
    "result/verdict.js",
    "result/wording.js",
    "views/calculation.js",
    "views/case.js",
    "views/compare.js",
    "views/fitted.js",
    "views/frame.js",
    "views/head.js",
    "views/materials.js",
    "views/project.js",
    "views/read-block.js",
    "views/report.js",
    "views/search.js",
    "views/share.js",
    "views/start.js",
    "views/steps.js",
    "views/tool.js",
    "work/fields.js",
    "work/format.js",
    "work/gauge.js",
    "work/history.js",
    "work/in-workbook.js",
    "work/office-list.js",
    "work/open.js",
    "work/projects.js",
    "work/shelf.js",
    "work/solids.js",
    "work/take.js",
];

/// Only the pane loads office.js, so the page at `/` needs nothing from the internet. The pane lists the functions
/// itself: Excel may call one before any request could return.
pub fn page(in_excel: bool) -> String {
    let names: Vec<&str> = vtcalc_sheet::signatures(Lang::En).iter().map(|signature| signature.name).collect();
    let script = r#"<script src="/addin/excel/functions.js"></script>"#;
    let not_loaded = |lang: Lang| {
        format!(r#"<meta name="vtcalc-not-loaded" lang="{}" content="{}">"#, lang.code(), escape(NOT_LOADED.get(lang)))
    };
    let (names, not_loaded) = (names.join(" "), Lang::ALL.map(not_loaded).concat());
    let excel = format!("<meta name=\"vtcalc-functions\" content=\"{names}\">\n{not_loaded}\n{OFFICE_JS}\n{script}");
    fill(include_str!("../page.html"), &[("excel", if in_excel { &excel } else { "" })])
}

/// A file's media type and content.
pub fn asset(path: &str) -> Option<(&'static str, &'static [u8])> {
    let media_type = match path.rsplit_once('.')?.1 {
        "js" => "text/javascript; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        _ => "image/png",
    };
    static TRANSLATIONS: LazyLock<String> = LazyLock::new(translations);
    let asset = ASSETS.iter().find(|asset| asset.0 == path)?;
    Some((media_type, if path == "translations.js" { TRANSLATIONS.as_bytes() } else { asset.1 }))
}

/// The page's share of the translators' files.
fn translations() -> String {
    let key = |text: Text| {
        if text.context.is_empty() { text.english.into() } else { format!("{}|{}", text.context, text.english) }
    };
    let of = |lang: Lang| lang.page_texts().map(|(text, translation)| (key(text), translation)).collect::<Json>();
    let all: Json = Lang::ALL.map(|lang| (lang.code(), of(lang))).into_iter().collect();
    include_str!("../web/translations.js").replace("{ en: {} }", &all.to_string())
}
