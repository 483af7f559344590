//! A tree of CBOR items that can be edited, and its deterministic encoding.

use minicbor::{Decoder, data::Type};
use num_bigint::{BigInt, Sign};

#[derive(Clone, Debug, PartialEq)]
pub enum Cbor {
    Integer(BigInt),
    Text(String),
    Array(Vec<Cbor>),
    Map(Vec<(String, Cbor)>),
    Null,
    /// A byte string that holds an item.
    Bytes(Box<Cbor>),
    /// Bytes to be written as they are.
    Raw(Vec<u8>),
}

pub fn int(number: impl Into<BigInt>) -> Cbor {
    Cbor::Integer(number.into())
}

pub fn text(text: impl ToString) -> Cbor {
    Cbor::Text(text.to_string())
}

pub fn array(items: impl IntoIterator<Item = Cbor>) -> Cbor {
    Cbor::Array(items.into_iter().collect())
}

pub fn map(entries: Vec<(&str, Cbor)>) -> Cbor {
    Cbor::Map(entries.into_iter().map(|(key, value)| (key.to_owned(), value)).collect())
}

pub fn raw(hex: &str) -> Cbor {
    let digits = hex.replace(' ', "");
    Cbor::Raw((0..digits.len()).step_by(2).map(|i| u8::from_str_radix(&digits[i..i + 2], 16).unwrap()).collect())
}

/// An item written as JSON.
pub fn item(json: &str) -> Cbor {
    fn convert(value: &serde_json::Value) -> Cbor {
        match value {
            serde_json::Value::Null => Cbor::Null,
            serde_json::Value::String(string) => text(string),
            serde_json::Value::Array(items) => array(items.iter().map(convert)),
            serde_json::Value::Object(keys) => map(keys.iter().map(|(k, v)| (k.as_str(), convert(v))).collect()),
            number => int(number.to_string().parse::<BigInt>().unwrap()),
        }
    }
    convert(&serde_json::from_str(json).unwrap())
}

/// Reads back a tree whose integers need no tag.
pub fn decode(decoder: &mut Decoder) -> Cbor {
    match decoder.datatype().unwrap() {
        Type::String => text(decoder.str().unwrap()),
        Type::Array => array((0..decoder.array().unwrap().unwrap()).map(|_| decode(decoder))),
        Type::Map => {
            map((0..decoder.map().unwrap().unwrap()).map(|_| (decoder.str().unwrap(), decode(decoder))).collect())
        }
        _ => int(i128::from(decoder.int().unwrap())),
    }
}

fn head(major: u8, argument: u64, out: &mut Vec<u8>) {
    let bytes = argument.to_be_bytes();
    let (low, width) = match argument {
        0..24 => (bytes[7], 0),
        24..0x100 => (24, 1),
        0x100..0x1_0000 => (25, 2),
        0x1_0000..0x1_0000_0000 => (26, 4),
        _ => (27, 8),
    };
    out.push(major << 5 | low);
    out.extend_from_slice(&bytes[8 - width..]);
}

impl Cbor {
    pub fn bytes(&self) -> Vec<u8> {
        let mut out = Vec::new();
        self.write(&mut out);
        out
    }

    fn write(&self, out: &mut Vec<u8>) {
        match self {
            Self::Integer(number) => {
                let negative = number.sign() == Sign::Minus;
                let magnitude = if negative { -1 - number } else { number.clone() };
                if let Ok(small) = u64::try_from(&magnitude) {
                    return head(negative.into(), small, out);
                }
                let digits = magnitude.to_bytes_be().1;
                head(6, 2 + u64::from(negative), out);
                head(2, digits.len() as u64, out);
                out.extend(digits);
            }
            Self::Text(text) => {
                head(3, text.len() as u64, out);
                out.extend_from_slice(text.as_bytes());
            }
            Self::Array(items) => {
                head(4, items.len() as u64, out);
                items.iter().for_each(|item| item.write(out));
            }
            Self::Map(entries) => {
                head(5, entries.len() as u64, out);
                for (key, value) in entries {
                    text(key).write(out);
                    value.write(out);
                }
            }
            Self::Bytes(item) => {
                let bytes = item.bytes();
                head(2, bytes.len() as u64, out);
                out.extend(bytes);
            }
            Self::Null => out.push(0xf6),
            Self::Raw(bytes) => out.extend_from_slice(bytes),
        }
    }

    /// The item at a path of keys and places, such as `3/claim/ring/classes/0`.
    pub fn at(&mut self, path: &str) -> &mut Self {
        path.split('/').fold(self, |item, step| match item {
            Self::Array(items) => &mut items[step.parse::<usize>().unwrap()],
            Self::Bytes(item) => item.at(step),
            Self::Map(entries) => &mut entries.iter_mut().find(|entry| entry.0 == step).unwrap().1,
            _ => panic!("nothing at {path}"),
        })
    }

    /// A copy with another item at the path.
    pub fn with(&self, path: &str, item: Self) -> Self {
        let mut copy = self.clone();
        *copy.at(path) = item;
        copy
    }
}
