//! An owned JSON value of the same shape as that of `examples/json`, and its scalars from text.

#[derive(Debug, PartialEq)]
pub enum Value {
    Null,
    Bool(bool),
    Integer(i64),
    Float(f64),
    String(String),
    Array(Vec<Value>),
    Object(Vec<(String, Value)>),
}

pub fn number(text: &str) -> Value {
    match text.parse() {
        Ok(integer) => Value::Integer(integer),
        Err(_) => Value::Float(text.parse().expect("Rust reads every JSON number")),
    }
}

/// The text of a well-formed string token, unless it holds half of a surrogate pair.
pub fn unescape(quoted: &str) -> Option<String> {
    let mut rest = &quoted[1..quoted.len() - 1];
    let mut text = String::with_capacity(rest.len());
    while let Some(at) = rest.find('\\') {
        text.push_str(&rest[..at]);
        rest = &rest[at..];
        let (c, length) = match rest.as_bytes()[1] {
            b'u' => {
                let units = [0, 6].into_iter().map_while(|at| {
                    u16::from_str_radix(&rest[at..].strip_prefix("\\u")?[..4], 16).ok()
                });
                let c = char::decode_utf16(units).next()?.ok()?;
                (c, 6 * c.len_utf16())
            }
            b'b' => ('\u{8}', 2),
            b'f' => ('\u{c}', 2),
            b'n' => ('\n', 2),
            b'r' => ('\r', 2),
            b't' => ('\t', 2),
            itself => (char::from(itself), 2),
        };
        text.push(c);
        rest = &rest[length..];
    }
    Some(text + rest)
}
