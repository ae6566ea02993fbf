class Use {
    void several() { var low = 1, high = 2; } //~ syntax
}
