//! The left sides of an assignment in JavaScript, which may be exports.

use super::name_of;
use crate::extract::parts::Parts;
use crate::language::definitions::Meaning;

/// What `a = b = value` assigns to.
#[derive(Default)]
pub(in crate::extract) struct Targets {
    /// `module.exports` is `default`, and `exports.a` is `a`.
    pub exported: Vec<String>,
    /// The index of a name or a pattern of this file.
    pub local: Option<usize>,
    /// The index of the value.
    pub value: usize,
}

impl Targets {
    pub fn of(parts: &Parts<'_>) -> Self {
        let has_keyword = matches!(parts.meaning(0), Some(Meaning::Constant | Meaning::Variable));
        let mut targets = Self { value: usize::from(has_keyword), ..Self::default() };
        let is_in_path =
            |at| parts.is_word(at) || parts.is_sign(at, b".") || parts.is_group(at, b"{");
        while let Some(sign) = parts.find_assignment(targets.value)
            && (targets.value..sign).all(is_in_path)
        {
            let path: Vec<_> = (targets.value..sign).step_by(2).map(|at| parts.text(at)).collect();
            match path[..] {
                [b"module", b"exports"] | [b"export"] => {
                    targets.exported.push("default".to_owned())
                }
                [b"module", b"exports", name] | [b"exports", name] => {
                    targets.exported.push(name_of(name))
                }
                [name] if name != b"exports" => {
                    targets.local = targets.local.or(Some(targets.value))
                }
                _ => {}
            }
            targets.value = sign + 1;
        }
        targets
    }

    pub fn has_default(&self) -> bool {
        self.exported.iter().any(|name| name == "default")
    }
}
