//! Values as Excel takes them.

use excel_api_sys::{
    EXCEL12_MAX_STRING_CODE_UNITS, XLOPER12, XLOPER12Array, XLOPER12Value, xlerrNA, xlerrValue, xltypeBool, xltypeErr,
    xltypeMulti, xltypeNum, xltypeStr,
};
use vtcalc_model::{Result, Value};
use vtcalc_sheet::Answer;

/// An `XLOPER12` with the memory that it points to. A pointer to this is a pointer to `raw` too.
#[repr(C)]
pub struct Oper {
    pub raw: XLOPER12,
    cells: Vec<XLOPER12>,
    texts: Vec<Vec<u16>>,
}

impl Oper {
    pub fn error(code: i32) -> Oper {
        Oper { raw: error(code), cells: vec![], texts: vec![] }
    }

    pub fn one(value: &Value) -> Oper {
        let mut texts = vec![];
        Oper { raw: cell(value, &mut texts), cells: vec![], texts }
    }

    fn rectangle(rows: &[Vec<Value>]) -> Oper {
        let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
        if columns == 0 {
            return Oper::one(&Value::Null);
        }
        let (mut cells, mut texts) = (Vec::with_capacity(rows.len() * columns), vec![]);
        for row in rows {
            cells.extend((0..columns).map(|column| cell(row.get(column).unwrap_or(&Value::Null), &mut texts)));
        }
        let array = XLOPER12Array { lparray: cells.as_mut_ptr(), rows: rows.len() as i32, columns: columns as i32 };
        Oper { raw: XLOPER12 { val: XLOPER12Value { array }, xltype: xltypeMulti }, cells, texts }
    }
}

impl From<Result<Answer>> for Oper {
    fn from(answer: Result<Answer>) -> Oper {
        match answer {
            Ok(Answer::One(value)) => Oper::one(&value),
            Ok(Answer::Rectangle(rows)) => Oper::rectangle(&rows),
            Err(error) => Oper::error(if error.code.cell_error() == "#N/A" { xlerrNA } else { xlerrValue }),
        }
    }
}

fn error(err: i32) -> XLOPER12 {
    XLOPER12 { val: XLOPER12Value { err }, xltype: xltypeErr }
}

/// What is absent becomes empty text, since Excel would show a blank as 0.
fn cell(value: &Value, texts: &mut Vec<Vec<u16>>) -> XLOPER12 {
    let text = match value {
        Value::Number(num) => return XLOPER12 { val: XLOPER12Value { num: *num }, xltype: xltypeNum },
        Value::Flag(flag) => return XLOPER12 { val: XLOPER12Value { xbool: i32::from(*flag) }, xltype: xltypeBool },
        Value::List(_) | Value::Record(_) | Value::Message(_) => return error(xlerrValue),
        Value::Text(text) => text.as_ref(),
        Value::Stated(_) => return cell(value.plain(), texts),
        Value::Null => "",
    };
    // Excel's text is UTF-16, after its length.
    let mut units: Vec<u16> = [0].into_iter().chain(text.encode_utf16().take(EXCEL12_MAX_STRING_CODE_UNITS)).collect();
    units[0] = (units.len() - 1) as u16;
    let str = units.as_mut_ptr();
    texts.push(units);
    XLOPER12 { val: XLOPER12Value { str }, xltype: xltypeStr }
}
