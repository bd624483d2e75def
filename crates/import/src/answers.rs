//! What a user has said about a layout, as `--answers` and the page hand it over. `docs/workbooks.md` has the format.

use std::collections::BTreeMap;

use serde_json::Value as Json;
use vtcalc_model::{Code, Error, Message, Result, say, t};

/// Raise it when an older reader would misread newer answers, and keep a file of each version as a test.
pub const ANSWERS_FORMAT: u64 = 1;

#[derive(Clone, Debug, Default)]
pub struct Answers {
    /// They hold only for files of this layout. Without one they hold wherever their ids fit.
    pub(crate) layout: Option<String>,
    /// The choice for each id.
    pub(crate) chosen: BTreeMap<String, String>,
}

impl Answers {
    /// No text at all is no answer.
    pub fn parse(text: &str) -> Result<Answers> {
        if text.trim().is_empty() {
            return Ok(Answers::default());
        }
        let refusal = |message: Message| Error::new(Code::InvalidValue, message).at("answers");
        let json: Json = serde_json::from_str(text)
            .map_err(|error| Error::from_json_syntax(&error).prefixed(t("Answers")).at("answers"))?;
        if let Some(format) = json["format"].as_u64().filter(|&format| format > ANSWERS_FORMAT) {
            return Err(refusal(say!(
                "The answers have format version {format}, which a later vtcalc wrote. Update this program.",
                format = format as usize
            )));
        }
        let pairs = |all: &serde_json::Map<String, Json>| {
            all.iter().map(|(id, choice)| Some((id.clone(), choice.as_str()?.into()))).collect()
        };
        let chosen = json["answers"].as_object().and_then(pairs).ok_or_else(|| {
            refusal(t("Answers are an object such as {\"format\": 1, \"answers\": {\"a doubt's id\": \"a choice's key\"}}. The page saves one for you.").into())
        })?;
        Ok(Answers { layout: json["layout"].as_str().map(str::to_owned), chosen })
    }
}

/// FNV-1a. Stored answers depend on it, so it must never change.
pub fn fingerprint<'a>(texts: impl IntoIterator<Item = &'a str>) -> u32 {
    let bytes = texts.into_iter().flat_map(|text| text.bytes().chain([0]));
    bytes.fold(0x811c_9dc5, |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}
