package io.quadcut.cli;

/** The version of this build. */
final class Version {
  private Version() {}

  /** Returns the version in the jar's manifest. Classes outside a jar have none. */
  static String number() {
    String number = Version.class.getPackage().getImplementationVersion();
    return number == null ? "0.0.0-unpackaged" : number;
  }
}
