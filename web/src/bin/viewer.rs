fn main() {
    yew::Renderer::<steplens_web::App>::new().render();
}
