package shop;

public class Supplement extends Catalogue {}
