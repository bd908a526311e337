fn main() {
    llgen::build("bencode.ron");
}
