//! The binary. All of it is in the library, but the choice of allocator.

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    gilog::run(std::env::args_os())
}
