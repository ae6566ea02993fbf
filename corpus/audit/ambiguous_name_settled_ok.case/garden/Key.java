package garden;

class Key {}
