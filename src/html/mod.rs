//! The small syntaxes of the web, which both comments and documents contain.

mod attribute;
mod entity;
mod percent;
mod scheme;

pub(crate) use attribute::{Attributes, for_each_attribute};
pub(crate) use entity::{decoded, decoded_with_controls, entity, entity_length};
pub(crate) use percent::{encode_link_target, encode_path, percent_decoded};
pub(crate) use scheme::{is_dangerous_url, is_safe_url, scheme};
