//! YAML as a tree that keeps its lines and its tags. Aliases are left out, since they can multiply.

use yaml_rust2::parser::{Event, Parser};

const DEEPEST: usize = 100;

#[derive(Default)]
pub(super) struct Node {
    pub line: u64,
    /// Such as `relative` for `!relative`.
    pub tag: String,
    pub value: Value,
}

#[derive(Default)]
pub(super) enum Value {
    #[default]
    Nothing,
    Text(String),
    List(Vec<Node>),
    /// Keys and values in turn.
    Table(Vec<Node>),
}

impl Node {
    /// The first document of `text`, or a line and what is wrong there.
    pub fn parse(text: &str) -> Result<Self, (u64, String)> {
        let (mut parser, mut open) = (Parser::new_from_str(text), Vec::<Self>::new());
        loop {
            let (event, mark) = parser
                .next_token()
                .map_err(|error| (error.marker().line() as u64, error.info().to_owned()))?;
            let line = mark.line() as u64;
            let new = |value| Self { line, tag: String::new(), value };
            let whole = match event {
                Event::StreamEnd => return Ok(Self::default()),
                _ if open.len() > DEEPEST => return Err((line, "it nests too deeply".to_owned())),
                Event::Scalar(text, _, _, tag) => Self {
                    tag: tag.map(|own| own.suffix).unwrap_or_default(),
                    ..new(Value::Text(text))
                },
                Event::Alias(_) => new(Value::Nothing),
                Event::SequenceEnd | Event::MappingEnd => open.pop().unwrap_or_default(),
                Event::SequenceStart(..) => {
                    open.push(new(Value::List(Vec::new())));
                    continue;
                }
                Event::MappingStart(..) => {
                    open.push(new(Value::Table(Vec::new())));
                    continue;
                }
                _ => continue,
            };
            match open.last_mut().map(|own| &mut own.value) {
                Some(Value::List(nodes) | Value::Table(nodes)) => nodes.push(whole),
                _ => return Ok(whole),
            }
        }
    }

    pub fn text(&self) -> Option<&str> {
        if let Value::Text(text) = &self.value { Some(text) } else { None }
    }

    /// The items of a list. Anything else is a list of just itself.
    pub fn items(&self) -> &[Self] {
        if let Value::List(items) = &self.value { items } else { std::slice::from_ref(self) }
    }

    pub fn pairs(&self) -> impl Iterator<Item = (&Self, &Self)> {
        let nodes = if let Value::Table(nodes) = &self.value { &nodes[..] } else { &[] };
        nodes.as_chunks().0.iter().map(|[key, value]| (key, value))
    }

    /// The value of `key` in a table, or in one of a list of tables. MkDocs takes either.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let mut pairs = self.items().iter().flat_map(Self::pairs);
        pairs.find(|(own, _)| own.text() == Some(key)).map(|(_, value)| value)
    }

    /// The keys of a table, or the names in a list whose items may have options.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let keys = self.items().iter().flat_map(Self::pairs).map(|(key, _)| key);
        self.items().iter().chain(keys).filter_map(Self::text)
    }
}
