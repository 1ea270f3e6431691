//! Throughput of each conversion, beside a baseline in the same run.

mod inputs;

use std::hint::black_box;
use std::io::{self, Read};
use std::process::{Command, Stdio};

use codedown::{Converter, Language, SourceFormat, Style, TargetFormat};
use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use inputs::Shape;

const SIZE: usize = 64 << 20;

fn streams(criterion: &mut Criterion) {
    let c = Language::named("c").expect("C is built in");
    let weaver = Converter::new(SourceFormat::Source(c), TargetFormat::Markdown);
    for (name, shape, size, converter) in [
        ("sparse source", Shape::Sparse, SIZE, weaver.clone()),
        ("dense source", Shape::Dense, SIZE, weaver.clone()),
        ("docco style", Shape::Sparse, SIZE, weaver.style(Style::Docco)),
        (
            "Markdown to source",
            Shape::Literate,
            SIZE,
            Converter::new(SourceFormat::Markdown, TargetFormat::Source(c)),
        ),
        (
            "Markdown to HTML",
            Shape::Literate,
            500_000,
            Converter::new(SourceFormat::Markdown, TargetFormat::Html),
        ),
    ] {
        let input = inputs::text(shape, size, 1);
        let mut group = criterion.benchmark_group(name);
        group.throughput(Throughput::Bytes(input.len() as u64)).sample_size(20);
        group.bench_function("only reading", |bencher| {
            let mut buffer = vec![0; 128 * 1024];
            bencher.iter(|| {
                let mut rest = &input[..];
                while rest.read(black_box(&mut buffer)).expect("memory can be read") > 0 {}
            });
        });
        group.bench_function("codedown", |bencher| {
            bencher.iter(|| converter.convert(&input[..], io::sink()).expect("the input is valid"))
        });
    }
}

fn many_files(criterion: &mut Criterion) {
    let folder = tempfile::tempdir().expect("a temporary folder");
    inputs::write_tree(folder.path(), 5000).expect("room for the tree");
    let mut group = criterion.benchmark_group("many files");
    group.throughput(Throughput::Elements(5000)).sample_size(20);
    for jobs in ["-j1", "-j2"] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_codedown"));
        command.arg(jobs).arg(folder.path()).stdout(Stdio::null());
        group.bench_function(jobs, |bencher| {
            bencher.iter(|| assert!(command.status().is_ok_and(|status| status.success())))
        });
    }
}

criterion_group!(benches, streams, many_files);
criterion_main!(benches);
