//! What the language calls private.

use super::comments::Comment;
use super::finder::Finder;
use crate::language::definitions::Privacy;
use crate::options::Visibility;
use crate::read::api::header::{Access, Header, Kind};
use crate::read::api::item::Role;

/// `private :name` looks back over so many members, which keeps the time linear.
const MOST_MEMBERS_SEARCHED: usize = 256;

impl Finder {
    pub(super) fn is_hidden(&self, header: &Header) -> bool {
        self.visibility == Visibility::Public && self.is_private(header)
    }

    fn is_private(&self, header: &Header) -> bool {
        let row = self.words.row;
        let access = match (header.kind, header.access) {
            // These need no word to be public. A module among the other definitions does.
            (Kind::Namespace, _) if row.is_typed() => return false,
            (Kind::Extension(_), access) => return access == Access::Private,
            (_, Access::Unstated) => self.scopes.access(),
            (_, access) => access,
        };
        match access {
            Access::Private => true,
            Access::Unstated if row.privacy == Privacy::Everything => true,
            _ => header.path.iter().any(|name| is_private_name(name, header.kind, row.privacy)),
        }
    }

    pub(super) fn start_section(&mut self, access: Access, comment: Option<Comment>) {
        self.above_label = comment;
        if let Some(scope) = self.scopes.innermost() {
            scope.access = access;
        }
    }

    /// Leaves out members that are called private after their definitions.
    pub(super) fn hide_members(&mut self, names: &[String]) {
        let open = self.scopes.types().next().filter(|_| self.visibility == Visibility::Public);
        let members = open.into_iter().flat_map(|open| open.item.members.iter_mut().rev());
        for member in members.take(MOST_MEMBERS_SEARCHED).filter(|own| names.contains(&own.name)) {
            member.role = Role::Hidden;
        }
    }

    pub(super) fn hide_holder(&mut self) {
        if let Some(open) =
            self.scopes.types().next().filter(|_| self.visibility == Visibility::Public)
        {
            open.item.role = Role::Hidden;
        }
    }
}

fn is_private_name(name: &str, kind: Kind, privacy: Privacy) -> bool {
    let is_special_method =
        kind == Kind::Function && name.starts_with("__") && name.ends_with("__");
    match privacy {
        Privacy::Nothing | Privacy::Everything => false,
        Privacy::Underscore => name.starts_with('_') && !is_special_method,
        Privacy::Hash => name.starts_with('#'),
        Privacy::LowerCase => !name.starts_with(char::is_uppercase),
    }
}
