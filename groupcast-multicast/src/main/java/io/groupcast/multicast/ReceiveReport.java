package io.groupcast.multicast;

import io.groupcast.delivery.Receipt;

/** What a receiver installed, and how the link treated it. */
public record ReceiveReport(Receipt receipt, Reception reception) {}
