//! The file that is printed: the interfaces, then an implementation for each case, or in Java a class.

use itertools::Itertools;

use super::data_type::{Case, DataType};
use super::encode::Encoding;
use super::hierarchy::simple_names;
use super::translate::{Generics, Label, Translator};
use super::traversal::{Accept, indented};
use super::{Refusal, Style, unless_refused};
use crate::memo::Map;
use crate::name::{Name, name};
use crate::program::Program;
use crate::syntax::ast::{ClassKind, Modifiers};
use crate::types::{BoundKind, ClassId, Constraint, Kind, Type};
use crate::wording::quoted_list;

pub struct Writer<'d, 'a> {
    data: &'d DataType<'a>,
    program: &'a Program<'a>,
    is_java: bool,
    /// Whether the classes have a method `accept` already.
    has_rival: bool,
    /// In Java: the classes that the file declares anew, with their names there.
    declared: Map<ClassId, String>,
    /// In Java: enums that fields have, and that would be lost with the class around them.
    enums: Vec<ClassId>,
}

impl<'d, 'a> Writer<'d, 'a> {
    pub fn new(data: &'d DataType<'a>, is_java: bool) -> Result<Writer<'d, 'a>, Vec<Refusal>> {
        let (hierarchy, program) = (&data.hierarchy, data.hierarchy.program);
        let mut above = hierarchy.constructors.iter().flat_map(|&class| hierarchy.tables.lineage(class).classes());
        let has_rival = !is_java && above.any(|it| program.members(it).methods_named(name!("accept")).next().is_some());
        let mut writer = Writer { data, program, is_java, has_rival, declared: Map::default(), enums: Vec::new() };
        if !is_java {
            return unless_refused(writer, data.cases.iter().filter_map(|case| further_bound(data, case)).collect());
        }
        let mut refusals = Vec::new();
        for id in data.types().flat_map(Type::subterms).filter_map(Type::class).unique() {
            let mut around = std::iter::successors(program.class(id).outer, |&outer| program.class(outer).outer);
            if hierarchy.contains(id) || !around.any(|outer| hierarchy.contains(outer)) {
                continue;
            } else if program.class(id).kind == ClassKind::Enum {
                writer.enums.push(id);
            } else {
                let name = program.show_class(id);
                let message = format!("`{name}` lies inside a class that `--java` writes anew; move it out");
                refusals.push(hierarchy.refusal(id, message));
            }
        }
        writer.declared = simple_names(program, &hierarchy.classes().chain(writer.enums.clone()).collect_vec());
        let is_javagi = |ty: Type| matches!(ty.kind(), Kind::Wildcard(Some((BoundKind::Implements, _))));
        let has_wildcard = |case: &&Case| case.types().flat_map(Type::subterms).any(is_javagi);
        let has_condition = |&class: &ClassId| program.header(class).env.iter().any(|it| it.is_implements());
        for class in
            hierarchy.classes().filter(has_condition).chain(data.cases.iter().filter(has_wildcard).map(|it| it.class))
        {
            let name = program.show_class(class);
            let message = format!("`{name}` has a bound with `implements`, which Java lacks; leave out `--java`");
            refusals.push(hierarchy.refusal(class, message));
        }
        unless_refused(writer, refusals)
    }

    pub fn notes(&self) -> Vec<String> {
        let (data, hierarchy) = (self.data, &self.data.hierarchy);
        let mut notes = Vec::new();
        if data.style != Style::Imperative && !data.indices.is_empty() {
            let consequence = match self.is_java {
                true => "Java has no type constructors, so every method of the visitor has the same result type",
                false => "the visitor takes a type constructor, so save it as a `.gi` file",
            };
            let indices = quoted_list(data.indices.iter().map(|&index| self.program.show(index)));
            notes.push(format!(
                "the cases of `{}` differ in {indices}; {consequence}",
                hierarchy.names[&hierarchy.root]
            ));
        }
        if !self.is_java && self.program.top_level_type(self.package(), Name::new(&hierarchy.visitor)).is_some() {
            let names = quoted_list([&hierarchy.visitor, &hierarchy.visitable]);
            notes.push(format!("the program has {names} already; this takes the place of their file"));
        }
        let is_left_out = |&id: &ClassId| self.program.class(id).place().is_some() && !self.declared.contains_key(&id);
        let named = data.types().flat_map(Type::subterms).filter_map(Type::class).filter(is_left_out);
        let named = quoted_list(named.unique().map(|id| self.program.show_class(id)));
        if self.is_java && !named.is_empty() {
            notes.push(format!("compile this together with {named}, which it names and does not declare"));
        }
        notes
    }

    /// `None` if a type cannot be named.
    pub fn file(&self, encoding: &Encoding) -> Option<String> {
        let (data, hierarchy) = (self.data, &self.data.hierarchy);
        let spelling = hierarchy.spelling.clone().declaring(self.declared.clone());
        let translator = Translator { program: self.program, encoding, spelling, is_java: self.is_java };
        let (root, style) = (self.program.show_class(hierarchy.root), clap::ValueEnum::to_possible_value(&data.style)?);
        let mut parts = vec![format!("// The {} visitor of {root}, derived by `gilog visitor`.\n", style.get_name())];
        if !self.package().as_str().is_empty() {
            parts.push(format!("package {};\n", self.package()));
        }
        parts.extend(self.interfaces(&translator)?);
        if self.is_java {
            for &group in &hierarchy.groups {
                let (ty, conditions) = (self.program.own_type(group), self.program.header(group).env);
                let used = self.supertypes(ty).chain(conditions.into_iter().flat_map(Constraint::types)).collect_vec();
                let header = self.header(&mut translator.clone(), ty, &conditions, &used, "extends")?;
                parts.push(format!("interface {header} {{}}\n"));
            }
            parts.extend(
                self.enums.iter().map(|id| format!("enum {} {{ {} }}\n", self.declared[id], self.constants(*id))),
            );
        } else {
            parts.push(self.implementation(translator.clone(), None)?);
        }
        for case in &data.cases {
            let translator = translator.clone();
            parts.push(if self.is_java {
                self.class(translator, case)
            } else {
                self.implementation(translator, Some(case))
            }?);
        }
        Some(parts.join("\n"))
    }

    fn interfaces(&self, translator: &Translator<'_, 'a>) -> Option<[String; 2]> {
        let (data, hierarchy, encoding) = (self.data, &self.data.hierarchy, translator.encoding);
        let label = |name: &str, conditions, parameters| Label {
            name: name.to_owned(),
            conditions,
            used: data.types().chain([Type::plain(hierarchy.root)]).collect(),
            parameters,
        };
        let is_uniform = |condition: &Constraint| condition.subjects.iter().all(|it| data.uniform.contains(it));
        let visit = |case: &Case| Label {
            name: format!("visit{}", hierarchy.names[&case.class]),
            conditions: case.conditions.into_iter().filter(|condition| !is_uniform(condition)).collect(),
            used: case.types().chain([Type::plain(hierarchy.root)]).collect(),
            parameters: data.passed(case).map(|field| field.name.to_string()).collect(),
        };
        let visitor = label(&hierarchy.visitor, data.conditions.into_iter().filter(is_uniform).collect(), Vec::new());
        let visitor =
            translator.clone().interface(&encoding.visitor, &visitor, &data.cases.iter().map(visit).collect_vec())?;
        let name = if self.is_java { &hierarchy.names[&hierarchy.root] } else { &hierarchy.visitable };
        let (visitable, accept) =
            (label(name, data.conditions.to_vec(), Vec::new()), label("accept", Vec::new(), vec!["v".to_owned()]));
        let visitable = translator.clone().interface(&encoding.visitable, &visitable, &[accept])?;
        // javac allows a file one public type, and only under that type's name.
        let is_public = !self.is_java && self.program.class(hierarchy.root).modifiers.contains(Modifiers::PUBLIC);
        Some([visitor, visitable].map(|text| if is_public { format!("public {text}") } else { text }))
    }

    /// The one for the root leaves `accept` abstract, so that a class with no implementation is `incomplete`.
    fn implementation(&self, mut translator: Translator<'_, 'a>, case: Option<&Case>) -> Option<String> {
        let data = self.data;
        let (ty, arguments, conditions, used) = match case {
            Some(case) => (case.ty, case.arguments, case.conditions, case.types().collect_vec()),
            None => {
                let root = self.program.own_type(data.hierarchy.root);
                (root, data.parameters, data.conditions, data.types().chain([root]).collect())
            }
        };
        let Generics { parameters, clause } = translator.declare(&variables(ty), &conditions, &used)?;
        let (interface, head) = (translator.apply(&data.hierarchy.visitable, arguments)?, translator.spelling.of(ty)?);
        let accept = Accept::new(data, translator, arguments, &used, self.has_rival)?;
        let members = match case {
            Some(case) => accept.method(case, "")?,
            None => vec![format!("abstract {};", accept.header)],
        };
        Some(declaration(&format!("implementation{parameters} {interface} [{head}]{clause}"), members))
    }

    fn class(&self, mut translator: Translator<'_, 'a>, case: &Case) -> Option<String> {
        let used = case.types().chain(self.supertypes(case.ty)).collect_vec();
        let header = self.header(&mut translator, case.ty, &case.conditions, &used, "implements")?;
        let (keyword, mut members) = if self.program.class(case.class).kind == ClassKind::Enum {
            ("enum", vec![self.constants(case.class) + ";", String::new()])
        } else if case.fields.is_empty() {
            ("class", Vec::new())
        } else {
            let typed = case.fields.iter().map(|it| Some(format!("{} {}", translator.spelling.of(it.ty)?, it.name)));
            let typed: Vec<_> = typed.collect::<Option<_>>()?;
            let mut lines = typed.iter().map(|field| format!("final {field};")).collect_vec();
            lines.extend([String::new(), format!("{}({}) {{", self.declared[&case.class], typed.join(", "))]);
            lines.extend(indented(case.fields.iter().map(|field| format!("this.{0} = {0};", field.name))));
            lines.extend(["}".to_owned(), String::new()]);
            ("class", lines)
        };
        members.extend(Accept::new(self.data, translator, case.arguments, &used, false)?.method(case, "public ")?);
        Some(declaration(&format!("{keyword} {header}"), members))
    }

    /// `Node<T> implements Tree<T>`
    fn header(
        &self,
        translator: &mut Translator<'_, 'a>,
        ty: Type,
        conditions: &[Constraint],
        used: &[Type],
        keyword: &str,
    ) -> Option<String> {
        let parameters = translator.declare(&variables(ty), conditions, used)?.parameters;
        let supertypes = translator.spelling.list(&self.supertypes(ty).collect_vec(), ", ")?;
        Some(format!("{}{parameters} {keyword} {supertypes}", self.declared[&ty.class()?]))
    }

    /// The direct ones that belong to the hierarchy.
    fn supertypes(&self, ty: Type) -> impl Iterator<Item = Type> {
        let all = self.program.direct_supertypes(ty).into_iter();
        all.filter(|parent| parent.class().is_some_and(|class| self.data.hierarchy.contains(class)))
    }

    fn constants(&self, of: ClassId) -> String {
        self.program.members(of).fields.iter().filter(|field| field.is_enum_constant).map(|it| it.name).join(", ")
    }

    fn package(&self) -> Name {
        self.program.class(self.data.hierarchy.root).package
    }
}

/// WF-PROG-4' lets the implementation for a case demand only what the one for the root does.
fn further_bound(data: &DataType<'_>, case: &Case) -> Option<Refusal> {
    let (hierarchy, program) = (&data.hierarchy, data.hierarchy.program);
    let message = format!(
        "`{}` demands `{}` and `{}` does not, so no implementation for it could be consistent with the root's \
         (WF-PROG-4'); use `--java`, or drop the bound",
        program.show_class(case.class),
        program.show_constraint(*case.further_conditions.first()?),
        program.show_class(hierarchy.root)
    );
    Some(hierarchy.refusal(case.class, message))
}

fn variables(ty: Type) -> Vec<(Type, usize)> {
    ty.arguments().into_iter().map(|variable| (variable, 0)).collect()
}

fn declaration(header: &str, members: Vec<String>) -> String {
    format!("{header} {{\n{}\n}}\n", indented(members).join("\n"))
}
