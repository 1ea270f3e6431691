//! Lists definitions with syn. See `listers.py` for the format.
//!
//! An `impl` block, a field without a name and `const _` are optional. A `use` may show its comment.

use proc_macro2::Span;
use serde_json::{Value, json};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Attribute, Expr, ExprLit, Ident, Lit, Meta, Token};

struct Lister<'a> {
    path: &'a str,
    /// The line of the struct, union or enum that the visit is in.
    holder: usize,
}

impl Lister<'_> {
    fn print(&self, mut definition: Value, attributes: &[Attribute]) {
        let texts: Vec<_> = attributes.iter().filter_map(documentation).collect();
        let is_optional = definition["kinds"] == "" || definition["name"] == "_";
        let field = if is_optional { "allowed" } else { "comment" };
        let conditional: Vec<_> =
            attributes.iter().filter_map(conditional).map(|(_, text)| text).collect();
        definition["allowed"] = conditional.join("\n").into();
        definition[field] = texts.join("\n").into();
        definition["file"] = self.path.into();
        println!("{definition}");
    }

    fn report(&self, name: &Ident, kind: &str, attributes: &[Attribute]) {
        let mut definition =
            placed(name.to_string().trim_start_matches("r#"), name.span(), name.span());
        definition["kinds"] = kind.into();
        definition["optional"] = (name == "_").into();
        if matches!(kind, "field" | "variant") {
            definition["holder"] = self.holder.into();
        }
        self.print(definition, attributes);
    }

    fn unread(&self, span: Span) {
        self.print(placed("?", span, span), &[]);
    }
}

fn placed(name: &str, first: Span, last: Span) -> Value {
    json!({"name": name, "first": first.start().line, "last": last.end().line, "optional": true})
}

/// Text that only a macro would give, such as an included file, is not in the source. That of a
/// `cfg_attr` is only allowed, except a fence, without which the rest could not be read.
fn documentation(attribute: &Attribute) -> Option<String> {
    match conditional(attribute) {
        Some((condition, text)) => {
            (text.contains("```") && !condition.path().is_ident("not")).then_some(text)
        }
        None => text_of(&attribute.meta),
    }
}

fn conditional(attribute: &Attribute) -> Option<(Meta, String)> {
    let parts = attribute.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated).ok()?;
    let text = parts.iter().find_map(text_of).filter(|_| attribute.path().is_ident("cfg_attr"))?;
    Some((parts.into_iter().next()?, text))
}

fn text_of(meta: &Meta) -> Option<String> {
    match meta {
        Meta::NameValue(pair) if pair.path.is_ident("doc") => match &pair.value {
            Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => Some(text.value()),
            _ => None,
        },
        _ => None,
    }
}

macro_rules! report {
    ($($method:ident $node:ident $($name:ident).+ $kind:literal;)*) => {$(
        fn $method(&mut self, node: &syn::$node) {
            self.report(&node.$($name).+, $kind, &node.attrs);
            if matches!($kind, "struct" | "enum") {
                self.holder = node.$($name).+.span().start().line;
            }
            visit::$method(self, node);
        }
    )*};
}

impl Visit<'_> for Lister<'_> {
    report! {
        visit_item_fn ItemFn sig.ident "function";
        visit_item_struct ItemStruct ident "struct";
        visit_item_enum ItemEnum ident "enum";
        visit_item_union ItemUnion ident "struct";
        visit_item_trait ItemTrait ident "trait";
        visit_item_type ItemType ident "type";
        visit_item_mod ItemMod ident "module";
        visit_item_const ItemConst ident "constant";
        visit_item_static ItemStatic ident "variable";
        visit_variant Variant ident "variant";
        visit_impl_item_fn ImplItemFn sig.ident "method";
        visit_impl_item_const ImplItemConst ident "constant";
        visit_impl_item_type ImplItemType ident "type";
        visit_trait_item_fn TraitItemFn sig.ident "method";
        visit_trait_item_const TraitItemConst ident "constant";
        visit_trait_item_type TraitItemType ident "type";
        visit_foreign_item_fn ForeignItemFn sig.ident "function";
        visit_foreign_item_static ForeignItemStatic ident "variable";
        visit_foreign_item_type ForeignItemType ident "type";
    }

    fn visit_fields(&mut self, fields: &syn::Fields) {
        for (index, field) in fields.iter().enumerate().filter(|(_, field)| field.ident.is_none()) {
            let mut definition = placed(&index.to_string(), field.ty.span(), field.ty.span());
            definition["kinds"] = "field".into();
            definition["holder"] = self.holder.into();
            self.print(definition, &field.attrs);
        }
        visit::visit_fields(self, fields);
    }

    fn visit_field(&mut self, node: &syn::Field) {
        if let Some(name) = &node.ident {
            self.report(name, "field", &node.attrs);
        }
    }

    fn visit_item_impl(&mut self, node: &syn::ItemImpl) {
        self.print(placed("*", node.impl_token.span, node.self_ty.span()), &node.attrs);
        visit::visit_item_impl(self, node);
    }

    fn visit_item_use(&mut self, node: &syn::ItemUse) {
        let mut definition = placed("*", node.use_token.span, node.semi_token.span);
        definition["kinds"] = "".into();
        self.print(definition, &node.attrs);
    }

    /// The arguments of a macro are read where they are definitions as they stand.
    fn visit_item_macro(&mut self, node: &syn::ItemMacro) {
        match (&node.ident, node.mac.parse_body::<syn::File>()) {
            (Some(name), _) => self.report(name, "macro", &node.attrs),
            (None, Ok(inside)) if matches!(node.mac.delimiter, syn::MacroDelimiter::Brace(_)) => {
                self.visit_file(&inside)
            }
            (None, _) => self.visit_macro(&node.mac),
        }
    }

    fn visit_macro(&mut self, node: &syn::Macro) {
        self.unread(node.span());
    }

    /// Syn leaves as tokens the syntax that it does not know.
    fn visit_token_stream(&mut self, tokens: &proc_macro2::TokenStream) {
        self.unread(tokens.span());
    }

    fn visit_attribute(&mut self, _: &Attribute) {}
    fn visit_block(&mut self, _: &syn::Block) {}
    fn visit_expr(&mut self, _: &Expr) {}
    fn visit_type(&mut self, _: &syn::Type) {}
}

fn main() {
    for path in std::io::stdin().lines().map_while(Result::ok) {
        if let Ok(Ok(file)) = std::fs::read_to_string(&path).map(|text| syn::parse_file(&text)) {
            println!("{}", json!({"file": path}));
            let mut lister = Lister { path: &path, holder: 0 };
            lister.print(json!({"name": ""}), &file.attrs);
            lister.visit_file(&file);
        }
        proc_macro2::extra::invalidate_current_thread_spans();
    }
}
