//! Many calls at once, from JSON to JSON. A bad call spoils no other.

use rayon::prelude::*;
use serde::de::{SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;
use vtcalc_model::{Code, Context, Error, Result, limits, say, t};

use crate::{Answer, Argument, scan};

/// Calls are worked through in shares of this many, each on one thread.
const SHARE: usize = 64;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Batch<'a> {
    #[serde(borrow, deserialize_with = "up_to_the_limit")]
    calls: Vec<&'a RawValue>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Call<'a> {
    #[serde(borrow)]
    function: std::borrow::Cow<'a, str>,
    #[serde(borrow, default)]
    args: Vec<Argument<'a>>,
}

/// Keeps one call more than the limit, which is enough to refuse the request.
fn up_to_the_limit<'de: 'a, 'a, D: Deserializer<'de>>(
    deserializer: D,
) -> std::result::Result<Vec<&'a RawValue>, D::Error> {
    struct Calls;
    impl<'de> Visitor<'de> for Calls {
        type Value = Vec<&'de RawValue>;

        fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
            formatter.write_str("a list of calls")
        }

        fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> std::result::Result<Self::Value, A::Error> {
            let mut calls = vec![];
            while let Some(call) = sequence.next_element()? {
                if calls.len() <= limits::CELL_CALLS {
                    calls.push(call);
                }
            }
            Ok(calls)
        }
    }
    deserializer.deserialize_seq(Calls)
}

/// `{"calls": [{"function", "args"}]}` → `{"results": [{"value"} or {"error": {"code", "message"}}]}`.
pub fn run_batch(json: &[u8], context: &Context) -> Result<Vec<u8>> {
    let calls = match scan::calls(json, limits::CELL_CALLS) {
        Some(calls) => calls,
        None => {
            let batch: Batch = serde_json::from_slice(json).map_err(|error| Error::from_json_syntax(&error))?;
            batch.calls.into_iter().map(RawValue::get).collect()
        }
    };
    if calls.len() > limits::CELL_CALLS {
        let message = say!(
            "The request has more than the limit of {limit} calls. Send them in several requests.",
            limit = limits::CELL_CALLS
        );
        return Err(Error::new(Code::LimitExceeded, message).at("calls"));
    }
    let answer_share = |calls: &[&str]| {
        let mut arguments = scan::Arguments::default();
        let mut json = Vec::with_capacity(32 * calls.len());
        let in_time = context.budget.check_time();
        for call in calls {
            write_result(&mut json, in_time.clone().and_then(|()| answer(call, &mut arguments, context)), context);
        }
        json
    };
    let shares: Vec<Vec<u8>> = calls.par_chunks(SHARE).map(answer_share).collect();
    let mut json = b"{\"results\":[".to_vec();
    shares.iter().for_each(|share| json.extend_from_slice(share));
    json.pop_if(|last| *last == b',');
    json.extend_from_slice(b"]}");
    Ok(json)
}

fn answer<'a>(call: &'a str, arguments: &mut scan::Arguments<'a>, context: &Context) -> Result<Answer> {
    if let Some((name, arguments)) = arguments.of(call) {
        return crate::call(name, arguments, context);
    }
    let call: Call = serde_json::from_str(call).map_err(|_| {
        let message = t("A call must be {\"function\": name, \"args\": [cells]}.");
        Error::new(Code::InvalidJson, message)
    })?;
    crate::call(&call.function, &call.args, context)
}

fn write_result(json: &mut Vec<u8>, result: Result<Answer>, context: &Context) {
    // Writing plain values to memory cannot fail.
    let _ = match result {
        Ok(answer) => {
            json.extend_from_slice(b"{\"value\":");
            serde_json::to_writer(&mut *json, &answer)
        }
        Err(error) => {
            let mut body = error.to_json(context.lang);
            body["cell"] = error.code.cell_error().into();
            json.extend_from_slice(b"{\"error\":");
            serde_json::to_writer(&mut *json, &body)
        }
    };
    json.extend_from_slice(b"},");
}
