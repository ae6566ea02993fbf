package hotel;

public class Key<T> {}
