//! Lists definitions with syn. See `compare` for the format.

use syn::visit::{self, Visit};
use syn::{Attribute, Expr, Ident, Meta};

struct Lister<'a> {
    path: &'a str,
}

impl Lister<'_> {
    fn report(&self, name: &Ident, attributes: &[Attribute]) {
        let line = name.span().start().line;
        let flag = u8::from(attributes.iter().any(is_documentation));
        println!("{}\t{line}\t{line}\t{name}\t{flag}", self.path);
    }
}

/// Text that only a macro would give, such as an included file, is not in the source.
fn is_documentation(attribute: &Attribute) -> bool {
    matches!(&attribute.meta, Meta::NameValue(pair)
        if pair.path.is_ident("doc") && matches!(pair.value, Expr::Lit(_)))
}

macro_rules! report {
    ($($method:ident $node:ident $($name:ident).+;)*) => {$(
        fn $method(&mut self, node: &syn::$node) {
            self.report(&node.$($name).+, &node.attrs);
            visit::$method(self, node);
        }
    )*};
}

impl Visit<'_> for Lister<'_> {
    report! {
        visit_item_fn ItemFn sig.ident;
        visit_item_struct ItemStruct ident;
        visit_item_enum ItemEnum ident;
        visit_item_union ItemUnion ident;
        visit_item_trait ItemTrait ident;
        visit_item_type ItemType ident;
        visit_item_mod ItemMod ident;
        visit_item_const ItemConst ident;
        visit_item_static ItemStatic ident;
        visit_impl_item_fn ImplItemFn sig.ident;
        visit_impl_item_const ImplItemConst ident;
        visit_impl_item_type ImplItemType ident;
        visit_trait_item_fn TraitItemFn sig.ident;
        visit_trait_item_const TraitItemConst ident;
        visit_trait_item_type TraitItemType ident;
        visit_foreign_item_fn ForeignItemFn sig.ident;
        visit_foreign_item_static ForeignItemStatic ident;
    }

    /// The arguments of a macro are read where they are definitions as they stand.
    fn visit_item_macro(&mut self, node: &syn::ItemMacro) {
        match (&node.ident, node.mac.parse_body::<syn::File>()) {
            (Some(name), _) => self.report(name, &node.attrs),
            (None, Ok(inside)) if matches!(node.mac.delimiter, syn::MacroDelimiter::Brace(_)) => {
                self.visit_file(&inside)
            }
            (None, _) => {
                let span = node.mac.delimiter.span().join();
                println!("{}\t{}\t{}\t?\t0", self.path, span.start().line, span.end().line);
            }
        }
    }

    fn visit_block(&mut self, _: &syn::Block) {}
}

fn main() {
    for path in std::io::stdin().lines().map_while(Result::ok) {
        let text = std::fs::read_to_string(&path).unwrap_or_default();
        if let Ok(file) = syn::parse_file(&text) {
            println!("{path}\t0\t0\t\t0");
            Lister { path: &path }.visit_file(&file);
        }
    }
}
