from ipaddress import IPv4Address

from randomness_lab.server.interfaces import _judged


def test_the_internal_address_of_an_ipv6_only_network_is_not_offered():
    assert _judged("en0", IPv4Address("192.0.0.2"), "up") is None
    assert _judged("en0", IPv4Address("192.168.0.2"), "up")[1].doubt == ""
