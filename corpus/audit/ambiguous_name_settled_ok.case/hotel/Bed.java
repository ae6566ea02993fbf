package hotel;

public class Bed<T> {}
