//! `--lossless`: Markdown that carries the rest of its source in HTML comments.
//!
//! Every line of the source is either shown, as without the flag, or hidden word for word. The way
//! back reads the hidden lines with the marker lexer, and so knows what kind of comment or block
//! each shown line belongs in. `docs/lossless.md` gives the format, which is stored for good.
//!
//! Out: `sort` classifies the lines, `hider` makes records of the hidden ones, and `place` puts
//! those where a comment does not change the rendering.
//! Back: `restore` takes the Markdown apart, and `rebuild` writes the source.

mod anchor;
mod comment;
mod context;
mod header;
mod hide;
mod hider;
mod output;
mod place;
mod rebuild;
mod record;
mod restore;
mod sort;
mod spelling;
mod strip;

pub(crate) use hide::hide;
pub(crate) use output::Product;
pub(crate) use restore::Restorer;
pub(crate) use strip::WithoutHidden;

/// The most Markdown, and the most hidden text, that waits for a comment to be complete.
const HOLD: usize = 1 << 20;
