package a;

public interface Rules { int fine(); }
implementation Rules [String] { int fine() { return 1; } }
