//! Values as bytes, on their way between the page and its workers.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// A value in postcard's format. The page can keep it, compare it and pass it on without reading it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Packed(#[serde(with = "serde_bytes")] pub Vec<u8>);

impl Packed {
    /// Writes a value.
    pub fn of(value: &impl Serialize) -> Self {
        Self(postcard::to_allocvec(value).unwrap_or_default())
    }

    /// `None` if it holds no `T`.
    pub fn unpack<T: DeserializeOwned>(&self) -> Option<T> {
        postcard::from_bytes(&self.0).ok()
    }
}

/// JSON in a form that postcard can carry. Text would need a parser, which the first worker can do without.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum PackedJson {
    Null,
    Flag(bool),
    Natural(u64),
    Negative(i64),
    Decimal(f64),
    Text(String),
    List(Vec<PackedJson>),
    Group(Vec<(String, PackedJson)>),
}

impl PackedJson {
    /// Keeps the order of keys, and the kind of each number.
    pub fn of(value: &Value) -> Self {
        match value {
            Value::Null => Self::Null,
            Value::Bool(flag) => Self::Flag(*flag),
            Value::Number(number) => {
                let whole = number.as_u64().map(Self::Natural).or(number.as_i64().map(Self::Negative));
                whole.or(number.as_f64().map(Self::Decimal)).unwrap_or(Self::Null)
            }
            Value::String(text) => Self::Text(text.clone()),
            Value::Array(items) => Self::List(items.iter().map(Self::of).collect()),
            Value::Object(group) => {
                Self::Group(group.iter().map(|(key, value)| (key.clone(), Self::of(value))).collect())
            }
        }
    }

    /// The value that it was made of.
    pub fn unpack(&self) -> Value {
        match self {
            Self::Null => Value::Null,
            Self::Flag(flag) => (*flag).into(),
            Self::Natural(number) => (*number).into(),
            Self::Negative(number) => (*number).into(),
            Self::Decimal(number) => (*number).into(),
            Self::Text(text) => text.as_str().into(),
            Self::List(items) => items.iter().map(Self::unpack).collect(),
            Self::Group(group) => {
                Value::Object(group.iter().map(|(key, value)| (key.clone(), value.unpack())).collect())
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn json_arrives_as_it_was_sent() {
        let text = r#"{"z":[null,true,"ü",{}],"a":[18446744073709551615,-3,2.0,0.1,1e-300]}"#;
        let sent = Packed::of(&PackedJson::of(&serde_json::from_str(text).unwrap()));
        assert_eq!(sent.unpack::<PackedJson>().unwrap().unpack().to_string(), text);
    }
}
