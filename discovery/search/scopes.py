from discovery.holdings.scopes import Scope, find_scope, scope_of_host, whole_catalogue

__all__ = ["Scope", "find_scope", "scope_of_host", "whole_catalogue"]
