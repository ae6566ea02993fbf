package shop;

class Till {}
