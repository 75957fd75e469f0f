let lastIdentity = 0;

/**
 * A number that no earlier call gave. A primitive because Coal cannot tell two functions apart. The caller
 * passes the thing that it numbers, so that the call is never taken for a constant.
 */
export const newIdentity = (): number => ++lastIdentity;
