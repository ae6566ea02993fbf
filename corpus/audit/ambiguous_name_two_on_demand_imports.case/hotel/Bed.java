package hotel;

public class Bed {}
