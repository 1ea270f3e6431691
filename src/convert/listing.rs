//! Lists a model as JSON, for the tests and the measurements that hold it against other tools.

use serde_json::{Value, json};

use super::model::model_of_text;
use crate::diagnostic::Error;
use crate::doc::Printer;
use crate::language::Language;
use crate::model::{Access, Binding, Documentation, Export, Imported, Item, Kind, Position};
use crate::options::Options;

/// The whole model of `source`, with its definitions as a flat list.
///
/// # Errors
///
/// Fails if `source` is not text.
pub fn model_as_json(language: &'static Language, source: &[u8]) -> Result<String, Error> {
    let (module, mut definitions) =
        (model_of_text(language, source, &Options::default())?, Vec::new());
    list(&module.items, "", &mut definitions);
    let imports = module.imports.iter().map(|import| {
        let name = match &import.name {
            Imported::Module => None,
            Imported::Name(name) => Some(&name[..]),
            Imported::All | Imported::AllBut(_) => Some("*"),
            Imported::Part => Some("(part)"),
        };
        json!({
            "module": import.module,
            "name": name,
            "but": if let Imported::AllBut(names) = &import.name { &names[..] } else { &[] },
            "alias": import.alias,
            "within": import.within,
            "public": import.access == Access::Public,
            "line": import.line,
        })
    });
    let included = (module.included_texts.iter())
        .map(|text| json!({"path": text.path, "item_line": text.item_line, "line": text.line}));
    let export = |export: &Export| match export {
        Export::Name { local, exported } => json!({"local": local, "exported": exported}),
        Export::All(module) => json!({"all": module}),
        Export::Computed(line) => json!({"computed": line}),
    };
    let model = json!({
        "package": module.package,
        "doc": module.documentation.iter().map(markdown).collect::<Vec<_>>(),
        "included": included.collect::<Vec<_>>(),
        "definitions": definitions,
        "imports": imports.collect::<Vec<_>>(),
        "exports": module.exports.as_ref().map(|all| all.iter().map(export).collect::<Vec<_>>()),
    });
    Ok(model.to_string())
}

fn list(items: &[Item], holders: &str, all: &mut Vec<Value>) {
    for item in items {
        if item.name.is_empty() {
            list(&item.members, holders, all);
            continue;
        }
        let path = [holders, &item.qualified_name()].concat();
        let parameters = item.parameters.iter().flatten();
        if item.kind != Kind::Extension || item.documentation.is_some() {
            all.push(json!({
                "name": item.name,
                "path": path,
                "kind": format!("{:?}", item.kind).to_lowercase(),
                "line": item.line,
                "access": format!("{:?}", item.access).to_lowercase(),
                "public": item.access != Access::Private,
                "static": item.binding == Binding::Type,
                "declaration": String::from_utf8_lossy(&item.declaration),
                "parameters": parameters.clone().map(|own| &own.name).collect::<Vec<_>>(),
                "types": parameters.clone().map(|own| &own.type_name).collect::<Vec<_>>(),
                "in_holder": item.position == Position::InHolder,
                "in_declaration": item.documentation.as_ref().is_some_and(|own| own.is_in_declaration),
                "bases": item.bases,
                "doc": item.documentation.as_deref().map(markdown),
            }));
        }
        list(&item.members, &(path + "."), all);
    }
}

fn markdown(documentation: &Documentation) -> String {
    let mut printer = Printer::default();
    printer.print(&documentation.doc, 0);
    String::from_utf8_lossy(printer.markdown.trim_ascii_end()).into_owned()
}
