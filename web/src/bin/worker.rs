fn main() {
    steplens_web::worker::serve();
}
