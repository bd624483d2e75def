//! Writes a result as serde_json would, only faster: a line's profile has some hundred names and numbers.

use std::borrow::Cow;

use crate::{Record, Value};

impl Record {
    pub fn to_json(&self) -> Vec<u8> {
        let mut json = Vec::with_capacity(12 * 1024);
        write_record(self, &mut json);
        json
    }
}

fn write_record(record: &Record, json: &mut Vec<u8>) {
    json.push(b'{');
    for (name, value) in record.entries() {
        match name {
            // Our own names have nothing to escape.
            Cow::Borrowed(name) => {
                json.push(b'"');
                json.extend_from_slice(name.as_bytes());
                json.push(b'"');
            }
            Cow::Owned(name) => write_other(name, json),
        }
        json.push(b':');
        write_value(value, json);
        json.push(b',');
    }
    json.pop_if(|last| *last == b',');
    json.push(b'}');
}

#[inline]
fn write_value(value: &Value, json: &mut Vec<u8>) {
    match value {
        Value::Record(record) => write_record(record, json),
        Value::List(items) => {
            json.push(b'[');
            for item in items.iter() {
                write_value(item, json);
                json.push(b',');
            }
            json.pop_if(|last| *last == b',');
            json.push(b']');
        }
        plain => write_other(plain, json),
    }
}

#[inline]
fn write_other(value: &impl serde::Serialize, json: &mut Vec<u8>) {
    // Writing to memory cannot fail.
    let _ = serde_json::to_writer(json, value);
}
