from worksheets.models.customer import Contact, Customer
from worksheets.models.link import CustomerLink
from worksheets.models.worksheet import Worksheet

__all__ = ["Contact", "Customer", "CustomerLink", "Worksheet"]
