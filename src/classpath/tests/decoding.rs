//! From a class file's bytes to declarations.

use std::path::Path;

use itertools::Itertools;
use noak::AccessFlags as Flags;

use super::assemble::{Attribute, Class, OBJECT, damaged_copies};
use super::signatures::show;
use crate::classpath::bytes::Bytes;
use crate::classpath::class_file::{ConstantValue, Nesting};
use crate::classpath::{ClassFile, ClassPathError};
use crate::name::Name;
use crate::syntax::ast::{ClassKind, Modifiers};

fn parse(name: &str, bytes: Vec<u8>) -> Result<Option<ClassFile>, ClassPathError> {
    ClassFile::parse(Bytes::Owned(bytes), name, &Path::new("lib.jar").into())
}

fn read(name: &str, class: Class) -> ClassFile {
    parse(name, class.bytes()).unwrap().unwrap()
}

fn methods(class: &ClassFile) -> Vec<String> {
    class.members().unwrap().methods.iter().map(|it| format!("{}({})", it.name, show(&it.parameters))).collect()
}

#[test]
fn a_sealed_interface_from_a_future_release() {
    let class = Class::new(Flags::PUBLIC | Flags::INTERFACE, "I", OBJECT)
        .release(99)
        .implements("J")
        .with(Attribute::Signature("<T:Ljava/lang/Object;>Ljava/lang/Object;LJ<TT;>;"))
        .with(Attribute::Classes("PermittedSubclasses", &["A", "B"]));
    let header = read("I", class).header;
    assert_eq!(header.kind, ClassKind::Interface);
    assert_eq!(header.modifiers, Modifiers::PUBLIC | Modifiers::ABSTRACT | Modifiers::SEALED);
    assert_eq!(header.superclass, None);
    assert_eq!(show(&header.interfaces), "J<'T>");
    assert_eq!(header.permitted, ["A", "B"]);
}

#[test]
fn a_signature_that_is_malformed_or_stale_gives_way_to_the_descriptor() {
    let class = Class::named("A")
        .implements("New")
        .with(Attribute::Signature("Ljava/lang/Object;LOld<LA;>;"))
        .field(Flags::PUBLIC, "f", "LList;", &[Attribute::Signature("LList<")])
        .method(Flags::PUBLIC, "m", "(LList;I)V", &[Attribute::Signature("(LList<LA;>;)V")]);
    let class = read("A", class);
    assert_eq!(show(&class.header.interfaces), "New");
    assert_eq!(show([&class.members().unwrap().fields[0].ty]), "List");
    assert_eq!(methods(&class), ["m(List, int)"]);
}

#[test]
fn nesting_comes_from_the_inner_classes_table() {
    let table = [
        ("A$B", "A", "B", Flags::PROTECTED | Flags::STATIC),
        ("A$B$C", "A$B", "C", Flags::PUBLIC),
        ("A$1", "", "", Flags::empty()),
        ("A$1$Old", "A", "Old", Flags::empty()),
        ("Loop", "Loop", "Loop", Flags::empty()),
    ];
    let header = |name| read(name, Class::named(name).with(Attribute::InnerClasses(&table))).header;
    assert_eq!(header("A").member_types, [(Name::new("B"), "A$B".to_owned())]);
    assert_eq!(header("A$B").modifiers, Modifiers::PROTECTED | Modifiers::STATIC);
    assert!(matches!(header("A$B$C").nesting, Nesting::Member { outer, .. } if outer == "A$B"));
    assert!(matches!(header("A$1").nesting, Nesting::Local));
    assert!(matches!(header("A$1$Old").nesting, Nesting::Local));
    assert!(matches!(header("Loop").nesting, Nesting::TopLevel));
}

#[test]
fn constructors_lose_the_parameters_that_the_compiler_added() {
    let inner = Class::named("A$B")
        .with(Attribute::InnerClasses(&[("A$B", "A", "B", Flags::PUBLIC)]))
        .method(Flags::PUBLIC, "<init>", "(LA;I)V", &[])
        .method(Flags::PUBLIC, "<init>", "(LA;LA;)V", &[Attribute::Signature("(LA<TT;>;)V")])
        .method(Flags::PUBLIC, "<init>", "(LA;LX;)V", &[Attribute::Signature("(LA;TT;)V")]);
    assert_eq!(methods(&read("A$B", inner)), ["<init>(int)", "<init>(A<'T>)", "<init>('T)"]);

    let enumeration = Class::new(Flags::ENUM, "E", "java/lang/Enum");
    let enumeration = read("E", enumeration.method(Flags::PRIVATE, "<init>", "(Ljava/lang/String;IJ)V", &[]));
    assert_eq!(enumeration.header.kind, ClassKind::Enum);
    assert_eq!(methods(&enumeration), ["<init>(long)"]);
}

#[test]
fn generated_members_are_left_out() {
    let class = Class::named("A")
        .method(Flags::STATIC, "<clinit>", "()V", &[])
        .method(Flags::BRIDGE, "bridge", "()V", &[])
        .method(Flags::SYNTHETIC, "lambda$0", "()V", &[])
        .method(Flags::STATIC, "access$0", "()V", &[Attribute::Synthetic])
        .method(Flags::PUBLIC, "kept", "()V", &[]);
    assert_eq!(methods(&read("A", class)), ["kept()"]);
}

#[test]
fn a_default_method_with_variable_arity_and_throws_outside_its_signature() {
    let attributes = [Attribute::Signature("([TT;)V"), Attribute::Classes("Exceptions", &["Oops"])];
    let class = Class::new(Flags::INTERFACE, "I", OBJECT).method(Flags::VARARGS, "m", "([LX;)V", &attributes);
    let method = &read("I", class).members().unwrap().methods[0];
    assert_eq!(method.modifiers, Modifiers::DEFAULT | Modifiers::VARARGS);
    assert_eq!(show(&method.throws), "Oops");
}

fn record() -> Class {
    let constant = Flags::STATIC | Flags::FINAL;
    Class::new(Flags::FINAL, "R", "java/lang/Record")
        .with(Attribute::Record("size", "I"))
        .field(constant, "CHAR", "C", &[Attribute::Int(65)])
        .field(constant, "TEXT", "Ljava/lang/String;", &[Attribute::String(b"a\xC0\x80\xED\xA0\x80")])
        .field(constant, "MISTYPED", "J", &[Attribute::Int(1)])
        .field(Flags::STATIC, "variable", "I", &[Attribute::Int(1)])
        .method(Flags::PUBLIC, "size", "()I", &[])
}

#[test]
fn a_record_with_constants() {
    let class = read("R", record());
    let members = class.members().unwrap();
    assert_eq!(class.header.kind, ClassKind::Record);
    assert_eq!(members.components, [Name::new("size")]);
    assert_eq!(
        members.fields.into_iter().map(|it| it.constant).collect_vec(),
        [Some(ConstantValue::Int(65)), Some(ConstantValue::String(vec![0x61, 0, 0xD800])), None, None]
    );
}

#[test]
fn shared_constants_cannot_expand_without_limit() {
    let descriptor = format!("(L{};)V", "A".repeat(60_000));
    let class = (0..200).fold(Class::named("A"), |class, _| class.method(Flags::PUBLIC, "m", &descriptor, &[]));
    assert_eq!(
        read("A", class).members().unwrap_err().to_string(),
        "cannot read `A.class` in `lib.jar`: its declarations expand to more than 64 MiB"
    );
}

#[test]
fn damage_never_panics_and_truncation_is_always_an_error() {
    let bytes = record().bytes();
    for copy in damaged_copies(&bytes) {
        let is_truncated = copy.len() < bytes.len();
        match parse("R", copy).and_then(|class| class.map(|it| it.members()).transpose()) {
            Ok(_) => assert!(!is_truncated),
            Err(error) => assert!(error.to_string().starts_with("cannot read `R.class` in `lib.jar`: ")),
        }
    }
}

#[test]
fn annotations_of_both_retentions_are_read() {
    let class = Class::named("A")
        .with(Attribute::Annotation("RuntimeVisibleAnnotations", "Lrs/Provider;"))
        .with(Attribute::Annotation("RuntimeInvisibleAnnotations", "Lrs/Marks$Old;"));
    let names = crate::classpath::decode::Decoder::new(&class.bytes()).unwrap().annotations().unwrap();
    assert_eq!(names, ["rs/Provider", "rs/Marks$Old"]);
}
