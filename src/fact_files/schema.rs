//! The relations and their columns. Within a version, a relation may be added but none may change.

use std::path::{Path, PathBuf};

use crate::syntax::ast::ClassKind;

pub const VERSION: u32 = 1;

/// What a column holds.
#[derive(Clone, Copy)]
pub enum Column {
    Text,
    /// From this one up.
    Number(u32),
    OneOf(&'static [&'static str]),
    Modifier,
    Name,
    DottedName,
    /// A dotted name, which may end in `.*`.
    Imported,
    Type,
    /// A name, with its kind if it is a constructor: `F<_>`.
    Parameter,
    /// A type or a parameter.
    Head,
    Constraint,
    /// `I [A]`, or the name of an implementation.
    Target,
}

const KINDS: [&str; 5] = ["class", "interface", "enum", "record", "annotation"];

pub fn kind_word(kind: ClassKind) -> &'static str {
    KINDS[kind as usize]
}

macro_rules! relations {
    ($($variant:ident $name:literal $(($($column:ident: $holds:expr),*))?;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum Relation { $($variant),* }

        impl Relation {
            pub const ALL: &[Relation] = &[$(Relation::$variant),*];

            pub fn name(self) -> &'static str {
                match self { $(Relation::$variant => $name),* }
            }

            /// None for a derived relation, which is never read.
            pub fn columns(self) -> &'static [(&'static str, Column)] {
                use Column::*;
                match self { $(Relation::$variant => &[$($((stringify!($column), $holds)),*)?]),* }
            }
        }
    };
}

relations! {
    Version "version" (number: Number(1));
    Package "package" (file: Text, name: DottedName);
    Import "import" (id: Text, kind: OneOf(&["plain", "static"]), name: Imported);
    Type "type" (id: Text, kind: OneOf(&KINDS), name: Name);
    Alias "alias" (id: Text, name: Name, meaning: Type);
    Implementation "implementation" (id: Text, interface: Type);
    Receiver "receiver" (id: Text, owner: Text, head: Type);
    Method "method" (id: Text, owner: Text, name: Name, result: Type);
    Constructor "constructor" (id: Text, owner: Text, form: OneOf(&["plain", "compact"]));
    Field "field" (id: Text, owner: Text, name: Name, type: Type);
    EnumConstant "enum_constant" (id: Text, owner: Text, name: Name);
    MemberType "member_type" (id: Text, owner: Text);
    Location "location" (id: Text, file: Text, line: Number(1), column: Number(1));
    Modifier "modifier" (id: Text, word: Modifier);
    Annotation "annotation" (id: Text, name: DottedName);
    HasBody "has_body" (id: Text);
    Superclass "superclass" (id: Text, type: Type);
    ImplementationName "implementation_name" (id: Text, name: Name);
    ImplementationParent "implementation_parent" (id: Text, parent: Target);
    TypeParameter "type_parameter" (id: Text, position: Number(0), name: Parameter);
    Head "head" (id: Text, position: Number(0), type: Head);
    Condition "condition" (id: Text, position: Number(0), constraint: Constraint);
    HeadCondition "head_condition" (id: Text, position: Number(0), constraint: Constraint);
    Superinterface "superinterface" (id: Text, position: Number(0), type: Type);
    Permits "permits" (id: Text, position: Number(0), type: Type);
    Throws "throws" (id: Text, position: Number(0), type: Type);
    Parameter "parameter" (id: Text, position: Number(0), name: Name, type: Type);
    Inherits "inherits";
    Disp "disp";
    PolPlus "pol_plus";
    PolMinus "pol_minus";
    NonStatic "non_static";
    Refines "refines";
    Handles "handles";
    Finding "finding";
}

impl Relation {
    pub fn is_derived(self) -> bool {
        self.columns().is_empty()
    }

    pub fn path_in(self, folder: &Path) -> PathBuf {
        folder.join(format!("{}.facts", self.name()))
    }
}
